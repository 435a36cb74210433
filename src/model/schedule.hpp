#pragma once

#include "model/itinerary.hpp"
#include "model/scaling.hpp"
#include "routeproof/result.hpp"

namespace routeproof {

/// The route with its times and loads, in the user's units. Each service starts as early as it
/// can, once the vehicle has left late enough to keep its duration limit.
ScheduledRoute schedule(const Problem& problem, const ScaledProblem& scaled, const Route& route,
                        const Itinerary& itinerary);

}  // namespace routeproof
