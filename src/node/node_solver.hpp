#pragma once

#include <optional>

#include "node/column_generation.hpp"

namespace routeproof {

/// Raises one node's bound as far as pricing and cuts are worth taking it.
class NodeSolver {
 public:
  enum class Outcome { kClosed, kToBranch, kOutOfMemory };

  NodeSolver(Workspace& workspace, ActiveNode& active);

  Outcome solve();

  /// The best bound, unrounded, and the same before the first cut.
  [[nodiscard]] std::optional<double> bound() const { return generation_.best_bound(); }
  [[nodiscard]] std::optional<double> bound_before_cuts() const { return bound_before_cuts_; }

 private:
  [[nodiscard]] bool closed() const;
  [[nodiscard]] bool may_cut() const;
  [[nodiscard]] bool has_cuts() const;
  [[nodiscard]] double tolerance() const;
  void tighten_roughly();
  bool converge();
  void note_progress();
  bool look_for_plans();
  void complete_lp_solution();
  [[nodiscard]] bool suspects_the_plan() const;
  bool look_harder_for_plans();
  bool refine_relaxation();
  [[nodiscard]] bool fleet_comes_first() const;
  bool try_capacity_cuts();
  bool add_cuts();

  Workspace& workspace_;
  ActiveNode& active_;
  ColumnGeneration generation_;
  Work work_at_completion_;
  bool starts_uncut_;
  std::optional<ActiveNode> before_cuts_;  ///< To go back to, should pricing explode.

  std::optional<double> bound_before_cuts_;
  double objective_at_cuts_ = -kLpInfinity;

  int rounds_of_cuts_ = 0;
  int next_capacity_round_ = 0;
  int capacity_pause_ = 0;
  int slow_rounds_ = 0;
  bool remembers_steps_ = false;
  bool cuts_are_too_dear_ = false;
};

}  // namespace routeproof
