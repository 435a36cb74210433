#pragma once

#include <span>
#include <vector>

#include "base/meter.hpp"
#include "formulation/column.hpp"
#include "formulation/prices.hpp"

namespace routeproof {

struct InspectedColumn {
  Cost reduced_cost = 0;
  int index = 0;

  auto operator<=>(const InspectedColumn&) const = default;
};

/// Prices a list of columns, one by one: all those whose reduced cost is `limit` or less, in the
/// list's order. `prices` is by vehicle type, all with the same cuts.
std::vector<InspectedColumn> inspect(std::span<const ColumnPtr> columns,
                                     std::span<const Prices> prices, int requests, Cost limit,
                                     Meter& meter);

}  // namespace routeproof
