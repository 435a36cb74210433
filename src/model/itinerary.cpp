#include "model/itinerary.hpp"

#include <span>
#include <tuple>

namespace routeproof {
namespace {

struct Choice {
  Journey journey;
  Leg leg;
  int previous = 0;  ///< Among the choices at the stop before.
};

/// Keeps the choices that no other beats in everything that can still matter, cheapest first.
std::vector<Choice> undominated(std::vector<Choice> choices, const VehicleType& type, bool timed) {
  const bool distance_binds = type.max_distance != kNoLimit;
  const bool duration_binds = type.max_duration != kNoLimit;
  std::ranges::stable_sort(choices, {}, [](const Choice& it) {
    return std::tuple(it.journey.cost, it.journey.earliest, it.journey.distance);
  });
  std::vector<Choice> kept;
  for (const Choice& choice : choices) {
    const auto beats = [&, &it = choice.journey](const Choice& cheaper) {
      const Journey& other = cheaper.journey;
      return (!timed || other.earliest <= it.earliest) &&
             (!distance_binds || other.distance <= it.distance) &&
             (!duration_binds ||
              (other.work <= it.work && other.last_departure >= it.last_departure));
    };
    // With time alone, the last one kept is the earliest, and the only one to ask.
    const bool beaten = distance_binds || duration_binds
                            ? std::any_of(kept.rbegin(), kept.rend(), beats)
                            : !kept.empty() && beats(kept.back());
    if (!beaten) kept.push_back(choice);
  }
  return kept;
}

std::vector<Choice> extensions(const std::vector<Choice>& choices, const VehicleType& type,
                               int from, int to, std::span<const Interval> windows, Time service) {
  std::vector<Choice> extended;
  for (int previous = 0; previous < choices.size(); ++previous) {
    type.for_each_road(from, to, [&](const Road& road) {
      for (const Interval& window : windows) {
        Journey journey = choices[previous].journey;
        if (journey.extend(type, road, window, service) && journey.within_limits(type)) {
          extended.push_back({journey, {road, window}, previous});
        }
      }
    });
  }
  return extended;
}

}  // namespace

std::optional<Itinerary> cheapest_itinerary(const Instance& instance, const VehicleType& type,
                                            const std::vector<int>& customers) {
  std::vector<std::vector<Choice>> by_stop{{Choice{Journey(type), {}}}};
  int from = type.start;
  const auto go_to = [&](int to, std::span<const Interval> windows, Time service) {
    by_stop.push_back(undominated(extensions(by_stop.back(), type, from, to, windows, service),
                                  type, instance.timed));
    from = to;
  };
  for (const int customer : customers) {
    const Site& site = instance.customers[customer];
    go_to(instance.place_of(customer), site.windows, site.service);
  }
  go_to(type.end, {&type.arrival, 1}, 0);
  if (by_stop.back().empty()) return std::nullopt;

  Itinerary itinerary{std::vector<Leg>(customers.size() + 1), by_stop.back().front().journey};
  for (int stop = static_cast<int>(customers.size()), chosen = 0; stop >= 0; --stop) {
    const Choice& choice = by_stop[stop + 1][chosen];
    itinerary.legs[stop] = choice.leg;
    chosen = choice.previous;
  }
  return itinerary;
}

}  // namespace routeproof
