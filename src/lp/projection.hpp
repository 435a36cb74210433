#pragma once

#include <span>
#include <vector>

#include "base/meter.hpp"
#include "lp/gram_factor.hpp"

namespace routeproof {

/// The points x for which the sum of `factor × x[index]` over the terms is at most `limit`.
struct HalfSpace {
  struct Term {
    int index = 0;
    float factor = 0;
  };

  std::vector<Term> terms;
  double limit = 0;
};

/// Finds the nearest point in an intersection of half-spaces, by the active sets of Lawson and
/// Hanson (1974). Each search starts from the half-spaces that held the last point back. Like the
/// LP, it only advises.
class Projection {
 public:
  [[nodiscard]] int size() const { return static_cast<int>(spaces_.size()); }
  void add(HalfSpace space);
  /// Indices ascend, and what remains keeps its order. None may be active.
  void remove(std::span<const int> indices);

  /// Until no half-space is missed by more than about `tolerance`.
  const std::vector<double>& project(std::span<const double> target, double tolerance,
                                     Meter& meter);

  // At the last point.
  [[nodiscard]] bool is_active(int index) const { return spaces_[index].active; }
  [[nodiscard]] double slack(int index) const { return -spaces_[index].excess; }

 private:
  struct Space : HalfSpace {
    double squared_norm = 0;
    double excess = 0;
    bool active = false;
  };

  void list_violated(double tolerance, bool among_all);
  void activate(int index, std::span<const double> target);
  void settle_weights();
  void move_point(std::span<const double> target);
  double product(const HalfSpace& space, const double* with);

  std::vector<Space> spaces_;
  std::vector<int> active_;
  std::vector<double> weights_;  ///< How hard each active half-space pushes the point back.
  GramFactor factor_;
  std::vector<double> point_;
  std::vector<int> violated_;  ///< The worst first.
  Work work_ = 0;

  // Working space.
  std::vector<double> spread_;
  Doubles by_active_;
};

}  // namespace routeproof
