#include "model/solution.hpp"

#include <algorithm>
#include <utility>

#include "model/itinerary.hpp"

namespace routeproof {
namespace {

/// Marks the route's requests as served. False if one is unknown, served already or not allowed.
bool mark_served(const Instance& instance, const Route& route, std::vector<bool>& served) {
  if (route.type < 0 || route.type >= instance.type_count()) return false;
  for (const int customer : route.customers) {
    if (customer < 0 || customer >= instance.customer_count()) return false;
    const int request = instance.customers[customer].request;
    if (served[request] || !instance.types[route.type].serves[customer]) return false;
    served[request] = true;
  }
  return true;
}

bool carries(const Instance& instance, const Route& route) {
  const VehicleType& type = instance.types[route.type];
  for (int dimension = 0; dimension < instance.load_dimensions; ++dimension) {
    Load load = 0;
    for (const int customer : route.customers) {
      load += instance.customers[customer].demand[dimension];
    }
    if (load > type.capacity[dimension]) return false;
  }
  return !route.customers.empty() && route.customers.size() <= type.max_stops;
}

bool has_choices(const Instance& instance, const Route& route) {
  return !instance.types[route.type].network->links.empty() ||
         std::ranges::any_of(route.customers, [&](int customer) {
           return instance.customers[customer].windows.size() > 1;
         });
}

/// The usual case, with one road and one window at each step, needs no search and no memory.
std::optional<Cost> cost_without_choices(const Instance& instance, const Route& route) {
  const VehicleType& type = instance.types[route.type];
  Journey journey(type);
  int from = type.start;
  const auto go_to = [&](int to, const Interval& window, Time service) {
    bool arrived = false;
    type.for_each_road(std::exchange(from, to), to, [&](const Road& road) {
      arrived = journey.extend(type, road, window, service);
    });
    return arrived && journey.within_limits(type);
  };
  for (const int customer : route.customers) {
    const Site& site = instance.customers[customer];
    if (!go_to(instance.place_of(customer), site.windows.front(), site.service))
      return std::nullopt;
  }
  return go_to(type.end, type.arrival, 0) ? std::optional(journey.cost) : std::nullopt;
}

std::optional<Cost> cost_if_new(const Instance& instance, const Route& route,
                                std::vector<bool>& served) {
  if (!mark_served(instance, route, served) || !carries(instance, route)) return std::nullopt;
  if (!has_choices(instance, route)) return cost_without_choices(instance, route);
  const auto itinerary = cheapest_itinerary(instance, instance.types[route.type], route.customers);
  return itinerary ? std::optional(itinerary->whole.cost) : std::nullopt;
}

bool fleet_allows(const Instance& instance, const std::vector<Route>& routes) {
  std::vector<int> used(instance.type_count());
  for (const Route& route : routes) ++used[route.type];
  for (int index = 0; index < instance.type_count(); ++index) {
    const VehicleType& type = instance.types[index];
    if (used[index] < type.min_count || used[index] > type.max_count) return false;
  }
  return routes.size() >= instance.min_routes && routes.size() <= instance.max_routes;
}

}  // namespace

std::optional<Cost> route_cost(const Instance& instance, const Route& route) {
  std::vector<bool> served(instance.request_count());
  return cost_if_new(instance, route, served);
}

std::optional<Solution> evaluate(const Instance& instance, std::vector<Route> routes) {
  std::vector<bool> served(instance.request_count());
  Wide total = 0;
  for (const Route& route : routes) {
    const std::optional<Cost> cost = cost_if_new(instance, route, served);
    if (!cost) return std::nullopt;
    total += *cost;
  }
  if (!fleet_allows(instance, routes)) return std::nullopt;
  for (int request = 0; request < instance.request_count(); ++request) {
    if (served[request]) continue;
    if (!instance.requests[request].penalty) return std::nullopt;
    total += *instance.requests[request].penalty;
  }
  return Solution{std::move(routes), static_cast<Cost>(total)};
}

}  // namespace routeproof
