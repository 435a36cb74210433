#include "pricing/inspection.hpp"

#include "pricing/cut_counters.hpp"

namespace routeproof {

std::vector<InspectedColumn> inspect(const Columns& columns, std::span<const Prices> prices,
                                     int requests, Cost limit, Meter& meter) {
  std::vector<InspectedColumn> found;
  if (columns.empty()) return found;
  const CutCounters counters(prices[0], requests);
  std::vector<Word> scratch(2 * static_cast<std::size_t>(counters.words()));
  for (int index = 0; index < columns.size(); ++index) {
    const Column& column = *columns[index];
    Cost cost = prices[column.type].constant;
    for (const int arc : column.arcs) cost += prices[column.type].arcs[arc];
    meter.charge(50 + 2 * static_cast<Work>(column.arcs.size()));
    if (cost > limit) continue;  // Penalties only add.
    if (counters.words() > 0) {
      cost += counters.path_penalty(column.requests, limit - cost, scratch.data());
      meter.charge(5 * static_cast<Work>(column.arcs.size()) * counters.words());
    }
    if (cost <= limit) found.push_back({cost, index});
  }
  return found;
}

}  // namespace routeproof
