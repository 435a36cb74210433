#pragma once

#include <vector>

#include "master/master.hpp"

namespace routeproof {

/// Keeps the duals at which pricing runs from swinging, in two ways. They are smoothed towards the
/// best ones so far (Wentges 1997). And the artificial columns cost only a little more than those
/// best duals, which caps the LP's own (a one-sided box, after du Merle et al. 1999).
class Stabiliser {
 public:
  Stabiliser(Master& master, double smoothing, bool boxed)
      : master_(master), smoothing_(smoothing), boxed_(boxed) {}

  /// Takes the master's duals as the centre: they stay nearly right as rows come and columns go.
  void restart();

  [[nodiscard]] const std::vector<double>& centre() const { return centre_; }
  [[nodiscard]] double value() const { return value_; }

  /// Where to price first; empty if that is the LP's own duals.
  [[nodiscard]] std::vector<double> smoothed_duals() const;

  /// Pricing at `point` suggests that the Lagrangian function has this value there.
  void observe(const std::vector<double>& point, double value);
  /// A stronger pricing will not confirm the values that a weaker one suggested.
  void distrust_centre() { value_ = -kLpInfinity; }

  /// Whether the box, more than any missing column, keeps the LP from its optimum.
  [[nodiscard]] bool box_binds() const;
  /// Moves and widens the box. False if it is as wide as can be.
  bool widen_box();

 private:
  Master& master_;
  double smoothing_;
  bool boxed_;
  std::vector<double> centre_;
  double value_ = -kLpInfinity;
  double margin_ = kLpInfinity;
  int moves_ = 0;
};

}  // namespace routeproof
