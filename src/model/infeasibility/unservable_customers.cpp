#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "model/infeasibility/paths.hpp"
#include "model/infeasibility/proofs.hpp"
#include "model/lookup.hpp"
#include "model/notation.hpp"
#include "model/route_review.hpp"
#include "model/solution.hpp"
#include "model/timing.hpp"

namespace routeproof {
namespace {

constexpr int kMostReasons = 20;

/// What keeps one vehicle type from serving a customer, whoever else is on the route.
class Obstacles {
 public:
  Obstacles(const Problem& problem, const ScaledProblem& scaled, int type)
      : problem_(problem),
        instance_(scaled.instance),
        measures_(scaled.measures),
        vehicle_(fleet_of(problem)[type]),
        type_(scaled.instance.types[type]) {}

  /// The rest of a sentence that begins with the customer; empty if no obstacle is evident.
  std::string to(int customer) {
    for (const auto find : {&Obstacles::in_vehicle, &Obstacles::in_load, &Obstacles::in_roads,
                            &Obstacles::in_windows, &Obstacles::in_limits}) {
      std::string obstacle = (this->*find)(customer);
      if (!obstacle.empty()) return obstacle;
    }
    return {};
  }

 private:
  std::string in_vehicle(int /*customer*/) {
    if (type_.max_count == 0) return "needs a vehicle, and none is available";
    if (type_.max_stops == 0) return "needs a stop, and the vehicle may make none";
    if (type_.departure.open <= type_.departure.close &&
        type_.arrival.open <= type_.arrival.close) {
      return {};
    }
    return "cannot be reached, since the vehicle's shift is outside the hours of its depot";
  }

  std::string in_load(int customer) {
    for (int dimension = 0; dimension < instance_.load_dimensions; ++dimension) {
      if (instance_.customers[customer].demand[dimension] <= type_.capacity[dimension]) continue;
      return fmt::format("has a demand of {}{}, which exceeds the capacity of {}",
                         number_text(problem_.customers[customer].demand[dimension]),
                         dimension_text(instance_, dimension),
                         number_text(vehicle_.capacity[dimension]));
    }
    return {};
  }

  std::string in_roads(int customer) {
    if (way(Measure::kWork, Way::kFromStart, customer) == kNoLimit) {
      return "has no road to it from " + in_quotes(problem_.depots[type_.start].id);
    }
    if (way(Measure::kWork, Way::kToEnd, customer) == kNoLimit) {
      return "has no road back to " + in_quotes(problem_.depots[type_.end].id);
    }
    return {};
  }

  std::string in_windows(int customer) {
    if (arrivals_.empty()) {
      arrivals_ = earliest_arrivals(instance_, type_, type_.start, type_.departure.open);
    }
    const Time arrival = arrivals_[customer];
    if (arrival == kNoLimit) return "can only be reached through stops that are closed by then";
    Site site = instance_.customers[customer];
    site.windows = scaled_windows(problem_.customers[customer], measures_);
    if (arrival > site.windows.back().close) {
      return fmt::format("cannot be reached before {} and closes at {}", at(arrival),
                         at(site.windows.back().close));
    }
    const Time start = service_start(site, arrival);
    const Time end = start + site.service + way(Measure::kWork, Way::kToEnd, customer);
    if (end <= type_.arrival.close) return {};
    const Time deadline = scaled_window(window_at(problem_, vehicle_, type_.end), measures_).close;
    if (end <= deadline) return {};
    return fmt::format(
        "cannot be served before {}, so the route cannot end before {}, and it must end by {}",
        at(start), at(end), at(deadline));
  }

  std::string in_limits(int customer) {
    const Time work = round_trip(Measure::kWork, customer) + instance_.customers[customer].service;
    if (work > type_.max_duration) {
      return fmt::format("needs a route that lasts at least {}, and the limit is {}",
                         duration_text(problem_, measures_.user_duration(work)),
                         duration_text(problem_, vehicle_.max_duration));
    }
    if (type_.max_distance == kNoLimit) return {};
    const Distance distance = round_trip(Measure::kDistance, customer);
    if (distance <= type_.max_distance) return {};
    return fmt::format("needs a route with a distance of at least {}, and the limit is {}",
                       distance_text(problem_, measures_.user_distance(distance)),
                       distance_text(problem_, vehicle_.max_distance));
  }

  std::int64_t way(Measure measure, Way direction, int customer) {
    std::vector<std::int64_t>& ways = ways_[{measure, direction}];
    if (ways.empty()) ways = shortest_ways(instance_, type_, measure, direction);
    return ways[customer];
  }

  std::int64_t round_trip(Measure measure, int customer) {
    return way(measure, Way::kFromStart, customer) + way(measure, Way::kToEnd, customer);
  }

  [[nodiscard]] std::string at(Time time) const {
    return time_text(problem_, measures_.user_time(time));
  }

  const Problem& problem_;
  const Instance& instance_;
  const Measures& measures_;
  const Vehicle& vehicle_;
  const VehicleType& type_;
  // Computed when first needed, which in most problems is never.
  std::vector<Time> arrivals_;
  std::map<std::pair<Measure, Way>, std::vector<std::int64_t>> ways_;
};

bool served_alone(const Instance& instance, int customer) {
  for (int type = 0; type < instance.type_count(); ++type) {
    if (instance.types[type].max_count > 0 && route_cost(instance, {type, {customer}})) return true;
  }
  return false;
}

/// Why no type can serve the customer; empty if one might.
std::string verdict(const Problem& problem, const Instance& instance,
                    std::vector<Obstacles>& obstacles, int customer) {
  std::map<std::string, std::vector<std::string>> types_by_obstacle;
  for (int type = 0; type < instance.type_count(); ++type) {
    if (!instance.types[type].serves[customer]) continue;
    const std::string obstacle = obstacles[type].to(customer);
    if (obstacle.empty()) return {};
    types_by_obstacle[obstacle].push_back(in_quotes(vehicle_name(problem, type)));
  }
  const std::string name = in_quotes(problem.customers[customer].id);
  if (instance.type_count() == 1) return name + " " + types_by_obstacle.begin()->first;
  std::string text;
  for (const auto& [obstacle, types] : types_by_obstacle) {
    text += fmt::format("{}with {}, it {}", text.empty() ? "" : "; ", listed(types), obstacle);
  }
  const bool restricted = !problem.customers[customer].vehicles.empty();
  return fmt::format("{} fits no vehicle type{}: {}", name, restricted ? " that it allows" : "",
                     text);
}

std::string verdict(const Problem& problem, const Instance& instance,
                    std::vector<Obstacles>& obstacles, const Request& request) {
  std::string text;
  for (const int customer : request.customers) {
    if (served_alone(instance, customer)) return {};
    const std::string own = verdict(problem, instance, obstacles, customer);
    if (own.empty()) return {};
    text += fmt::format("{}Customer {}.", text.empty() ? "" : " ", own);
  }
  if (request.customers.size() == 1) return text;
  return fmt::format("No customer of group {} can be served. {}",
                     in_quotes(problem.customers[request.customers.front()].group), text);
}

}  // namespace

Reasons unservable_customers(const Problem& problem, const ScaledProblem& scaled) {
  std::vector<Obstacles> obstacles;
  obstacles.reserve(scaled.instance.types.size());
  for (int type = 0; type < scaled.instance.type_count(); ++type) {
    obstacles.emplace_back(problem, scaled, type);
  }
  Reasons reasons;
  for (const Request& request : scaled.instance.requests) {
    if (request.penalty) continue;
    std::string reason = verdict(problem, scaled.instance, obstacles, request);
    if (!reason.empty()) reasons.push_back(std::move(reason));
  }
  if (const long unlisted = std::ssize(reasons) - kMostReasons; unlisted > 0) {
    reasons.resize(kMostReasons);
    reasons.push_back(counted(unlisted, "more customer") + " cannot be served either.");
  }
  return reasons;
}

}  // namespace routeproof
