#pragma once

#include <cstdint>

#include "model/instance.hpp"
#include "model/measures.hpp"
#include "routeproof/problem.hpp"

namespace routeproof {

/// Converts costs between the integer form and the user's units.
struct CostScale {
  int decimals = 0;
  /// One integer unit is `step` / 10^`decimals`: the largest that divides every cost.
  std::int64_t step = 1;

  [[nodiscard]] double to_user(double units) const;
  /// The most units that are worth `cost` or less.
  [[nodiscard]] Cost at_most(double cost) const;
};

struct ScaledProblem {
  Instance instance;
  CostScale cost;
  Measures measures{};
};

/// Validates the problem and scales it to integers. Throws `InputError`.
ScaledProblem scale_problem(const Problem& problem);

}  // namespace routeproof
