#pragma once

#include <string>
#include <vector>

#include "model/itinerary.hpp"
#include "model/scaling.hpp"

namespace routeproof {

/// A route as it would be driven, whether or not it keeps the rules.
struct RouteReview {
  Itinerary itinerary;  ///< The cheapest feasible one, or else the fastest.
  std::vector<std::string> violations;
  bool drivable = true;  ///< False if a road is missing, so that the cost means nothing.
};

/// Looks at the route alone: a customer who is served twice is the plan's fault.
RouteReview review_route(const Problem& problem, const ScaledProblem& scaled, const Route& route);

/// " in load dimension 2", or nothing where there is only one.
std::string dimension_text(const Instance& instance, int dimension);

}  // namespace routeproof
