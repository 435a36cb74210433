#pragma once

#include <span>
#include <vector>

#include "lp/linear_program.hpp"

namespace routeproof {

/// A column's index, or for a row's activity (its "slack") the complement of the row's index.
using Variable = int;

constexpr bool is_slack(Variable variable) {
  return variable < 0;
}
constexpr Variable slack_of(int row) {
  return ~row;
}
constexpr int row_of(Variable slack) {
  return ~slack;
}

/// The coefficients, costs and bounds of a program, stored by column.
struct LpData {
  std::vector<LpColumn> columns;
  std::vector<double> row_lower;
  std::vector<double> row_upper;

  [[nodiscard]] int row_count() const { return static_cast<int>(row_lower.size()); }
  [[nodiscard]] int column_count() const { return static_cast<int>(columns.size()); }
  [[nodiscard]] bool is_equality(int row) const { return row_lower[row] == row_upper[row]; }
  [[nodiscard]] double lower(Variable variable) const {
    return is_slack(variable) ? row_lower[row_of(variable)] : 0;
  }
  [[nodiscard]] double upper(Variable variable) const {
    return is_slack(variable) ? row_upper[row_of(variable)] : kLpInfinity;
  }
  [[nodiscard]] double reduced_cost(Variable variable, std::span<const double> duals) const;

  void add_row(const LpRow& row);
  /// Undoes `add_row` of the same row.
  void remove_last_row(const LpRow& row);
  void remove_rows(std::span<const int> rows);
};

/// The new index of each of `count` items once those at `removed` are gone, or -1.
std::vector<int> renumbering(int count, std::span<const int> removed);

/// Erases the items at the ascending `indices`.
template <class Items>
void erase_at(Items& items, std::span<const int> indices) {
  if (indices.empty()) return;
  std::size_t kept = indices.front();
  std::size_t erased = 0;
  for (std::size_t index = kept; index < items.size(); ++index) {
    if (erased < indices.size() && indices[erased] == index) {
      ++erased;
    } else {
      items[kept++] = std::move(items[index]);
    }
  }
  items.resize(kept);
}

}  // namespace routeproof
