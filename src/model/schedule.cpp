#include "model/schedule.hpp"

#include "model/lookup.hpp"

namespace routeproof {
namespace {

Time departure_time(const Problem& problem, const VehicleType& type, const Itinerary& itinerary) {
  const Journey& whole = itinerary.whole;
  const Time allowed = std::max(type.max_duration, whole.duration());
  Time departure = std::max(type.departure.open, whole.earliest - allowed);
  // A driver's sheet should not send anyone out to wait at the first stop. Numeric problems keep
  // the earliest departure, as the literature's schedules do.
  if (problem.time_notation != TimeNotation::kNumber || type.max_duration != kNoLimit ||
      type.start == kNoDepot) {
    const Leg& first = itinerary.legs.front();
    departure = std::max(departure, first.window.open - first.road.duration);
  }
  return std::min(departure, whole.last_departure);
}

}  // namespace

ScheduledRoute schedule(const Problem& problem, const ScaledProblem& scaled, const Route& route,
                        const Itinerary& itinerary) {
  const Instance& instance = scaled.instance;
  const Measures& measures = scaled.measures;
  const VehicleType& type = instance.types[route.type];
  Time now = departure_time(problem, type, itinerary);
  ScheduledRoute result;
  result.vehicle = vehicle_name(problem, route.type);
  if (type.start != kNoDepot) result.start_depot = problem.depots[type.start].id;
  if (type.end != kNoDepot) result.end_depot = problem.depots[type.end].id;
  result.cost =
      scaled.cost.to_user(static_cast<double>(itinerary.whole.cost - instance.route_surcharge));
  result.distance = measures.user_distance(itinerary.whole.distance);
  result.start_time = measures.user_time(now);
  std::vector<Wide> load(instance.load_dimensions);
  for (int index = 0; index < route.customers.size(); ++index) {
    const Site& site = instance.customers[route.customers[index]];
    const Time arrival = now + itinerary.legs[index].road.duration;
    const Time start = std::max(arrival, itinerary.legs[index].window.open);
    now = start + site.service;
    Stop& stop = result.stops.emplace_back(Stop{problem.customers[route.customers[index]].id,
                                                measures.user_time(arrival),
                                                measures.user_time(start),
                                                measures.user_time(now),
                                                {}});
    for (int dimension = 0; dimension < instance.load_dimensions; ++dimension) {
      load[dimension] += site.demand[dimension];
      stop.load.push_back(measures.user_load(capped(load[dimension]), dimension));
    }
  }
  const Leg& last = itinerary.legs.back();
  result.end_time = measures.user_time(std::max(now + last.road.duration, last.window.open));
  return result;
}

}  // namespace routeproof
