#pragma once

#include <vector>

#include "formulation/formulation.hpp"

namespace routeproof {

/// Groups of requests that are clearly closer to each other than to the rest, by single linkage.
std::vector<BitSet> find_clusters(const Formulation& formulation);

}  // namespace routeproof
