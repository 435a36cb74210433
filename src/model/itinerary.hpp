#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "model/solution.hpp"

namespace routeproof {

/// The first part of a route, for every departure at once: a vehicle that leaves at time t, no
/// later than `last_departure`, is done at max(`earliest`, t + `work`).
struct Journey {
  explicit Journey(const VehicleType& type)
      : cost(type.fixed_cost),
        earliest(type.departure.open),
        last_departure(type.departure.close) {}

  /// Drives on, waits for the window and serves. Returns whether the vehicle is in time.
  bool extend(const VehicleType& type, const Road& road, const Interval& window, Time service) {
    const Time start = std::max(earliest + road.duration, window.open);
    cost += type.cost_of(road);
    distance += road.distance;
    last_departure = std::min(last_departure, window.close - work - road.duration);
    work += road.duration + service;
    earliest = start + service;
    return start <= window.close && last_departure >= type.departure.open;
  }

  /// With the best departure.
  [[nodiscard]] Time duration() const { return std::max(work, earliest - last_departure); }

  [[nodiscard]] bool within_limits(const VehicleType& type) const {
    return distance <= type.max_distance && duration() <= type.max_duration;
  }

  Cost cost;
  Distance distance = 0;
  Time work = 0;  ///< Driving and service.
  Time earliest;
  Time last_departure;
};

/// The road to a customer or to the route's end, and the window used there.
struct Leg {
  Road road;
  Interval window;
};

/// A route with its roads and windows chosen.
struct Itinerary {
  std::vector<Leg> legs;  ///< One more than the customers.
  Journey whole;
};

/// The cheapest choice of roads and windows that keeps every window and the limits on duration and
/// distance of `type`. Loads and who may serve whom are not its concern.
std::optional<Itinerary> cheapest_itinerary(const Instance& instance, const VehicleType& type,
                                            const std::vector<int>& customers);

}  // namespace routeproof
