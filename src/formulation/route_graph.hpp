#pragma once

#include "base/stop.hpp"
#include "formulation/graph.hpp"
#include "model/instance.hpp"

namespace routeproof {

/// The graph whose elementary paths are exactly the feasible routes of the vehicle type, one path
/// for each choice of roads and windows.
Graph route_graph(const Instance& instance, int type, const StopSignal& stop);

/// No vehicle type's graph has more arcs, whatever its roads and windows.
std::int64_t most_arcs(const Instance& instance);

}  // namespace routeproof
