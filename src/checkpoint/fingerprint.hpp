#pragma once

#include <cstdint>

#include "formulation/formulation.hpp"

// What ties a saved search to its problem. A change here makes every checkpoint foreign.
namespace routeproof::checkpoint {

/// Of all that decides which plans there are and what they cost.
std::uint64_t fingerprint(const Instance& instance);

/// Of the graphs, whose arcs the nodes name by number.
std::uint64_t fingerprint(const Formulation& formulation);

}  // namespace routeproof::checkpoint
