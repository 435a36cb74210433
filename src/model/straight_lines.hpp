#pragma once

#include <vector>

#include "base/units.hpp"
#include "routeproof/problem.hpp"

namespace routeproof {

inline constexpr double kEarthRadiusKm = 6371;

/// Distances computed from coordinates, in units of 10^-`decimals`.
struct StraightLines {
  std::vector<Distance> distances;  ///< Row = from.
  int decimals = 0;                 ///< The fewest that hold them once they are rounded.
};

/// Euclidean or great-circle distances under the problem's rounding. All places need positions.
StraightLines straight_lines(const Problem& problem);

}  // namespace routeproof
