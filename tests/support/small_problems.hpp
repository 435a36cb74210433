#pragma once

#include <string>
#include <vector>

#include "routeproof/problem.hpp"
#include "routeproof/result.hpp"

namespace routeproof::testing {

/// The depot "hub" at the origin, customers "a", "b"... at the positions, and the type "van".
inline Problem problem_at(const std::vector<Position>& positions) {
  Problem problem;
  problem.depots.push_back({"hub", Position{}, {}});
  for (const Position& position : positions) {
    const char name = static_cast<char>('a' + problem.customers.size());
    Customer& customer = problem.customers.emplace_back();
    customer.id = std::string(1, name);
    customer.position = position;
  }
  problem.vehicles.emplace_back().id = "van";
  return problem;
}

/// Routes that name no vehicle, with a letter for each stop: {"ab", "c"}.
inline Plan plan_of(const std::vector<std::string>& routes) {
  Plan plan;
  for (const std::string& letters : routes) {
    PlannedRoute& route = plan.routes.emplace_back();
    for (const char letter : letters) route.stops.emplace_back(1, letter);
  }
  return plan;
}

}  // namespace routeproof::testing
