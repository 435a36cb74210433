#pragma once

#include <vector>

#include "base/meter.hpp"
#include "base/random.hpp"
#include "separation/fractional_routes.hpp"

namespace routeproof {

/// Finds rank-1 cuts on four rows, or up to `most_rows`, by local search around each request.
std::vector<CutCandidate> violated_larger_cuts(const FractionalRoutes& routes, int most_rows,
                                               double least, Random& random, Meter& meter);

}  // namespace routeproof
