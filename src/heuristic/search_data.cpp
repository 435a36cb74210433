#include "heuristic/search_data.hpp"

#include <map>
#include <utility>

namespace routeproof::heuristic {
namespace {

constexpr int kNeighbours = 100;

/// Compares tile by tile, since whole columns of a large matrix miss the cache.
bool is_symmetric(const std::vector<std::int64_t>& matrix, std::size_t size) {
  constexpr std::size_t kTile = 32;
  if (matrix.empty()) return true;
  for (std::size_t first = 0; first < size; first += kTile) {
    for (std::size_t row = first; row < size; ++row) {
      for (std::size_t column = first; column < std::min(first + kTile, row); ++column) {
        if (matrix[row * size + column] != matrix[column * size + row]) return false;
      }
    }
  }
  return true;
}

struct NetworkShape {
  bool symmetric = false;
  bool complete = false;  ///< Exactly one road joins any two places, unless both are depots.
};

NetworkShape shape_of(const Network& network, int depots) {
  if (!network.links.empty()) return {};
  NetworkShape shape{is_symmetric(network.distances, network.places) &&
                         is_symmetric(network.durations, network.places),
                     true};
  for (int from = 0; from < network.places && shape.complete; ++from) {
    for (int to = from < depots ? depots : 0; to < network.places; ++to) {
      if (network.distances[network.cell(from, to)] == Network::kNoRoad && from != to) {
        shape.complete = false;
      }
    }
  }
  return shape;
}

bool has_shift(const VehicleType& type) {
  return type.departure.open <= type.departure.close && type.arrival.open <= type.arrival.close;
}

/// For telling near from far, whichever of distance, time and tolls the costs come from.
double separation(const Leg& leg) {
  return static_cast<double>(leg.missing ? kNoLimit : (leg.cost > 0 ? leg.cost : leg.distance));
}

}  // namespace

Leg Carrier::best_of_roads(int from, int to) const {
  Leg best{.missing = true};
  rules->for_each_road(from, to, [&](const Road& road) {
    if (best.missing) best = {kNoLimit, kNoLimit, kNoLimit, false};
    best.cost = std::min(best.cost, rules->cost_of(road));
    best.time = std::min(best.time, road.duration);
    best.distance = std::min(best.distance, road.distance);
  });
  return best;
}

SearchData::SearchData(const Instance& source)
    : instance(source),
      fault_price(static_cast<double>(source.cost_ceiling) + 1),
      has_optional(std::ranges::any_of(
          source.requests, [](const Request& request) { return request.penalty.has_value(); })),
      neighbours_(source.customers.size()) {
  add_carriers();
  add_timings();
  add_measures();
}

void SearchData::add_carriers() {
  const bool several_windows = std::ranges::any_of(
      instance.customers, [](const Site& site) { return site.windows.size() > 1; });
  std::map<const Network*, NetworkShape> shapes;
  for (const VehicleType& type : instance.types) {
    const auto [known, is_new] = shapes.try_emplace(type.network.get());
    if (is_new) known->second = shape_of(*type.network, instance.depots);
    has_sizes = has_sizes || type.capacity != instance.types.front().capacity;
    const bool closed = type.start != kNoDepot && type.end != kNoDepot;
    const bool duration_binds = instance.timed && type.max_duration < instance.horizon;
    const bool intricate = !type.network->links.empty() || (duration_binds && several_windows);
    carriers.push_back({.rules = &type,
                        .type = static_cast<int>(carriers.size()),
                        .max_count = has_shift(type) && type.max_stops > 0 ? type.max_count : 0,
                        .fixed_cost = type.fixed_cost - instance.route_surcharge,
                        .symmetric = known->second.symmetric,
                        .plain = known->second.complete && closed && type.time_rate == 0,
                        .intricate = intricate,
                        .limited = intricate || duration_binds || type.max_distance < kNoLimit});
  }
}

void SearchData::add_timings() {
  timings.resize(instance.depots + instance.customers.size());
  if (!instance.timed) return;
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    const Site& site = instance.customers[customer];
    timings[instance.place_of(customer)] = {site.windows.front().open, site.windows.back().close,
                                            site.service,
                                            site.windows.size() > 1 ? &site.windows : nullptr};
  }
}

void SearchData::add_measures() {
  for (int dimension = 0; dimension < instance.load_dimensions; ++dimension) {
    double total = 0;
    for (const Site& site : instance.customers) total += site.demand[dimension];
    load_scale.push_back(total > 0 ? instance.customer_count() / total : 1);
  }
  bulk.assign(instance.customers.size(), 0);
  remoteness.assign(instance.customers.size(), kNoLimit);
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    for (int dimension = 0; dimension < instance.load_dimensions; ++dimension) {
      bulk[customer] += instance.customers[customer].demand[dimension] * load_scale[dimension];
    }
    for (const Carrier& carrier : carriers) {
      const Leg leg = carrier.leg(carrier.rules->start, instance.place_of(customer));
      remoteness[customer] = std::min(remoteness[customer], separation(leg));
    }
  }
}

void SearchData::find_neighbours(int customer) {
  const auto serving = std::ranges::find_if(
      carriers, [&](const Carrier& carrier) { return carrier.rules->serves[customer]; });
  const Carrier& carrier = serving == carriers.end() ? carriers.front() : *serving;
  const int place = instance.place_of(customer);
  std::vector<std::pair<double, int>> others(instance.customers.size(), {-1, customer});
  for (int other = 0; other < instance.customer_count(); ++other) {
    if (other == customer) continue;
    double apart = separation(carrier.leg(place, instance.place_of(other)));
    if (!carrier.symmetric) {
      apart = std::min(apart, separation(carrier.leg(instance.place_of(other), place)));
    }
    others[other] = {apart, other};
  }
  const auto last = others.begin() + std::min(kNeighbours, instance.customer_count());
  std::nth_element(others.begin(), last, others.end());
  std::sort(others.begin(), last);
  for (auto other = others.begin(); other != last; ++other) {
    neighbours_[customer].push_back(other->second);
  }
  work += 15 * instance.customer_count() + 30 * (last - others.begin());
}

}  // namespace routeproof::heuristic
