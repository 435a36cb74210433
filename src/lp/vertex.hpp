#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lp/basis.hpp"

namespace routeproof {

/// A basic value may pass its bound by this much.
inline constexpr double kPrimalTolerance = 1e-9;

/// A basis with its primal and dual solutions, which need not be feasible.
///
/// A loose equality keeps the dual that it had. That is sound, since such a dual is free and the
/// row holds all the same, and it lets a basic column be removed with no change to any dual.
class Vertex {
 public:
  Basis basis;
  BasicValues basics;
  std::vector<double> duals;

  /// The way a nonbasic variable may move: 1 up, -1 down, or 0.
  [[nodiscard]] int direction(const LpData& data, Variable variable) const;
  [[nodiscard]] double nonbasic_value(const LpData& data, Variable variable) const;

  /// Computes the values afresh and refines them. False if the inverse has drifted.
  bool compute_values(const LpData& data);
  void compute_duals(const LpData& data);
  [[nodiscard]] bool is_primal_feasible() const;

  /// Follows a pivot that the basis is about to make: the entering variable changes by `step`, and
  /// the duals by `dual_step` × the pivot's row.
  void advance(const LpData& data, const Pivot& pivot, double step, bool leaves_at_upper,
               double dual_step);
  /// Moves a tight row to its other bound.
  void flip(const LpData& data, const Pivot& pivot);

  /// Builds the inverse from nothing, with as much of the wanted basis as is independent.
  void rebuild(const LpData& data, const LpBasis& wanted);
  [[nodiscard]] LpBasis members(const LpData& data) const;
  /// Puts each tight row with two bounds at the one that its dual asks for.
  void choose_sides(const LpData& data);

  // Call each before the same change to `data`.
  void add_row(const LpRow& row);
  void remove_rows(const LpData& data, std::span<const int> rows);
  void remove_columns(const LpData& data, std::span<const int> columns);

 private:
  double refine_values(const LpData& data);
  bool refine_duals(const LpData& data);
  void loosen(const LpData& data, int row, std::span<const int> doomed_rows);
  void evict(const LpData& data, int column);

  std::vector<std::uint8_t> at_upper_;  ///< By row; meaningful while it is tight.
};

}  // namespace routeproof
