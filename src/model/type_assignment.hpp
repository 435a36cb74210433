#pragma once

#include <optional>
#include <vector>

#include "base/units.hpp"

namespace routeproof {

/// The price of breaking one rule. It exceeds any plan's cost.
inline constexpr Wide kViolationCost = Wide{1} << 80;

struct CountRange {
  int least = 0;
  int most = 0;
};

/// `costs[route][type]`, absent where the route may not have the type. Each route has at least one.
using AssignmentCosts = std::vector<std::vector<std::optional<Wide>>>;

/// The type of each route in the cheapest assignment, where each vehicle too many or too few of a
/// type costs `kViolationCost`.
std::vector<int> assign_types(const AssignmentCosts& costs, const std::vector<CountRange>& counts);

}  // namespace routeproof
