#pragma once

#include <array>

#include "node/pricing_round.hpp"
#include "node/stabiliser.hpp"

namespace routeproof {

/// Solves a node's LP over all of its columns, by pricing them in as they are needed.
class ColumnGeneration {
 public:
  enum class Outcome {
    kConverged,
    kClosed,    ///< The node's bound has passed the cutoff.
    kExploded,  ///< An exact call passed its limit of work or memory.
  };

  ColumnGeneration(Workspace& workspace, ActiveNode& active);

  /// Until the heuristics up to `last_stage` find no column, or after so many rounds.
  void converge_roughly(Stage last_stage, int most_rounds);
  /// Until there is no column, or the bound is within `tolerance` times the gap of the LP's value.
  Outcome converge(Work most_work_per_call, double tolerance);

  /// After `converge` has converged, the exact round that showed it. Valid until the rows change.
  [[nodiscard]] const PricingRound& last_round() const { return round_; }

 private:
  [[nodiscard]] bool closed() const;
  void begin();
  void solve_master();
  void clean_master();
  [[nodiscard]] bool is_close_enough(double tolerance) const;
  [[nodiscard]] Stage worthwhile(Stage from, Stage last) const;
  bool price_in_stages(Stage last, Work most_work);
  /// These return how many improving columns they added.
  int price_smoothed(const PricingOrder& order);
  int price_at(const std::vector<double>& point, const PricingOrder& order);
  void bound_early();
  void raise_bound();

  Workspace& workspace_;
  ActiveNode& active_;
  Stabiliser stabiliser_;
  PricingRound round_;
  Stage stage_ = Stage::kGreedy;  ///< Where the next pricing starts.
  Stage last_priced_ = Stage::kGreedy;
  std::array<Work, 4> stage_work_{};  ///< Of each stage's last call.
  Work lp_work_ = 0;
  Work next_early_bound_ = 300'000'000;
  bool smoothing_failed_ = false;  ///< The last smoothed duals gave next to nothing.
  double objective_at_cleaning_ = kLpInfinity;
};

}  // namespace routeproof
