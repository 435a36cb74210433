#pragma once

#include <vector>

#include "model/scaling.hpp"
#include "model/solution.hpp"
#include "routeproof/result.hpp"

namespace routeproof {

struct PlanReview {
  std::vector<Route> routes;  ///< Without empty routes and unknown stops.
  CheckReport report;         ///< All but the assumptions.
};

/// Gives the routes their types, schedules them, and lists every rule that the plan breaks.
PlanReview review_plan(const Problem& problem, const ScaledProblem& scaled, const Plan& plan);

}  // namespace routeproof
