#include "lp/lp_data.hpp"

namespace routeproof {

double LpData::reduced_cost(Variable variable, std::span<const double> duals) const {
  if (is_slack(variable)) return duals[row_of(variable)];
  const std::vector<LpEntry>& entries = columns[variable].entries;
  const auto term = [&](std::size_t at) { return entries[at].value * duals[entries[at].index]; };
  // Two sums, so that an addition need not wait for the one before.
  double even = 0;
  double odd = 0;
  std::size_t at = 0;
  for (; at + 1 < entries.size(); at += 2) {
    even += term(at);
    odd += term(at + 1);
  }
  if (at < entries.size()) even += term(at);
  return columns[variable].cost - (even + odd);
}

void LpData::add_row(const LpRow& row) {
  for (const LpEntry& entry : row.entries) {
    columns[entry.index].entries.push_back({row_count(), entry.value});
  }
  row_lower.push_back(row.lower);
  row_upper.push_back(row.upper);
}

void LpData::remove_last_row(const LpRow& row) {
  for (const LpEntry& entry : row.entries) columns[entry.index].entries.pop_back();
  row_lower.pop_back();
  row_upper.pop_back();
}

void LpData::remove_rows(std::span<const int> rows) {
  const std::vector<int> new_index = renumbering(row_count(), rows);
  for (LpColumn& column : columns) {
    std::size_t kept = 0;
    for (const LpEntry entry : column.entries) {
      const int index = new_index[entry.index];
      column.entries[kept] = {index, entry.value};
      kept += index >= 0 ? 1 : 0;
    }
    column.entries.resize(kept);
  }
  erase_at(row_lower, rows);
  erase_at(row_upper, rows);
}

std::vector<int> renumbering(int count, std::span<const int> removed) {
  std::vector<int> new_index(count, 0);
  for (const int index : removed) new_index[index] = -1;
  int next = 0;
  for (int& index : new_index) {
    if (index == 0) index = next++;
  }
  return new_index;
}

}  // namespace routeproof
