#pragma once

#include "base/random.hpp"
#include "routeproof/problem.hpp"

namespace routeproof::testing {

/// No customer's window in a random problem closes later, until its numbers are scaled.
inline constexpr int kDay = 150;

/// Roads of up to 30, of which a share is `missing`.
Matrix random_matrix(Random& random, int places, bool symmetric, double missing);

/// Adds a random choice of fleet features to a problem with one vehicle type.
void add_fleet_features(Problem& problem, Random& random);

}  // namespace routeproof::testing
