#pragma once

#include <vector>

#include "lp/padded_vector.hpp"

namespace routeproof {

/// A positive definite system G x = b, kept as G = L D Lᵀ while equations come and go.
class GramFactor {
 public:
  [[nodiscard]] int size() const { return static_cast<int>(diagonal_.size()); }
  /// The size of the vectors that go in and out. They are zero beyond `size()`.
  [[nodiscard]] int padded_size() const { return padded<double>(size()); }

  /// Adds a last row: its entries before the diagonal, which are used up, on it, and in b. No pivot
  /// is let fall below `least_pivot`.
  void append(Doubles& row, double diagonal, double right_side, double least_pivot);
  void remove(int index);
  /// Uses up the vector.
  void set_right_side(Doubles& right_side);
  void solve(Doubles& result) const;

 private:
  std::vector<Doubles>
      columns_;  ///< Of L, zero down to the diagonal. Those past `size()` are spare.
  std::vector<double> diagonal_;
  std::vector<double> half_solved_;  ///< D⁻¹ L⁻¹ b, which changes as a last row of L would.
  Doubles removed_;
};

}  // namespace routeproof
