#pragma once

#include <span>
#include <vector>

#include "lp/inverse_kernels.hpp"
#include "lp/lp_data.hpp"

namespace routeproof {

/// An entry of the inverse this small is what rounding has left of a zero.
inline constexpr double kInverseNoise = 1e-12;

/// One exchange of a basic variable for another.
struct Pivot {
  Variable entering = 0;
  int position = 0;         ///< Of the variable that leaves.
  Doubles rates;            ///< `Basis::express` of the entering variable.
  std::vector<double> row;  ///< `Basis::inverse_row` of the position.

  [[nodiscard]] double element() const { return rates[position]; }
};

/// A basis B of the system Ax - slacks = 0, with its explicit inverse. A row whose slack is basic
/// is loose, and its column of the inverse is minus a unit vector; only those of the other, tight,
/// rows are stored. `Doubles` are indexed by position in the basis, and plain vectors by row.
class Basis {
 public:
  /// Makes every slack basic.
  void reset(const LpData& data);

  [[nodiscard]] int size() const { return static_cast<int>(variables_.size()); }
  [[nodiscard]] int padded_size() const { return padded<double>(size()); }
  [[nodiscard]] Variable variable_at(int position) const { return variables_[position]; }
  /// -1 if it is not basic.
  [[nodiscard]] int position_of(Variable variable) const {
    return is_slack(variable) ? row_positions_[row_of(variable)] : column_positions_[variable];
  }
  [[nodiscard]] bool contains(Variable variable) const { return position_of(variable) >= 0; }
  [[nodiscard]] std::span<const int> tight_rows() const { return tight_rows_; }
  /// 1 at each position that holds a column, and 0 elsewhere.
  [[nodiscard]] const Doubles& column_mask() const { return column_mask_; }

  /// How fast each basic variable falls as this nonbasic one rises.
  void express(const LpData& data, Variable variable, Doubles& rates);
  void solve(std::span<const double> by_row, Doubles& result);
  /// `by_position` must be zero where slacks are.
  void solve_transposed(const Doubles& by_position, std::vector<double>& result);
  void inverse_row(int position, std::vector<double>& result) const;
  /// The squared norm of each row of the inverse.
  void row_norms(Doubles& result) const;

  void exchange(const Pivot& pivot);
  /// Also gives `solve_transposed` in the old basis, at almost no cost.
  void exchange_and_solve_transposed(const Pivot& pivot, const Doubles& by_position,
                                     std::vector<double>& result);
  /// Also gives `solve` of the pivot's row ÷ its element in the old basis, at almost no cost.
  void exchange_and_solve(const Pivot& pivot, Doubles& result);

  void add_columns(int count) { column_positions_.resize(column_positions_.size() + count, -1); }
  /// The row starts loose.
  void add_row(const LpRow& row);
  /// None may be basic.
  void remove_columns(std::span<const int> columns);
  /// All must be loose.
  void remove_rows(std::span<const int> rows);

 private:
  double* stored(int slot) { return inverse_.data() + std::size_t{1} * slot * stride_; }
  [[nodiscard]] const double* stored(int slot) const {
    return inverse_.data() + std::size_t{1} * slot * stride_;
  }
  std::span<ScaledColumn> dot_all(const Doubles& by_position);
  void place(Variable variable, int position);
  std::span<ScaledColumn> begin_exchange(const Pivot& pivot);
  void end_exchange(const Pivot& pivot);
  void widen(int stride);
  void remove_position(int position);

  std::vector<Variable> variables_;
  Doubles column_mask_;
  std::vector<int> column_positions_;
  std::vector<int> row_positions_;
  std::vector<int> tight_rows_;  ///< By slot.
  std::vector<int> row_slots_;   ///< Meaningful for tight rows.
  /// A column for each slot, zero beyond `size()`.
  Doubles inverse_;
  int stride_ = 0;

  // Working space.
  std::vector<ScaledColumn> terms_;
  Doubles step_;
};

}  // namespace routeproof
