#pragma once

#include <array>
#include <optional>
#include <vector>

#include "node/workspace.hpp"

namespace routeproof {

/// A pricing run that finished for every vehicle type. The pricers still hold its labels.
struct ExactPricing {
  Duals duals;
  std::vector<Prices> prices;  ///< They refer to `duals` and to the master's rows.
  std::optional<Bound> bound;
  Work work = 0;
};

/// Solves a node's LP over all of its columns, by pricing them in as they are needed.
class ColumnGeneration {
 public:
  enum class Outcome {
    kConverged,
    kClosed,    ///< The node's bound has passed the cutoff.
    kExploded,  ///< An exact call passed its limit of work or memory.
  };

  ColumnGeneration(Workspace& workspace, ActiveNode& active);

  /// Until the heuristics find no column, or after so many rounds.
  Outcome converge_roughly(int most_rounds = 1 << 30, int most_stages = 1 << 30);
  /// Until there is no column.
  Outcome converge(Work most_work_per_call);

  /// Valid after `converge` has converged, until the master's rows change.
  [[nodiscard]] const ExactPricing& last_exact() const { return exact_; }

 private:
  enum class Found { kColumns, kNothing, kExploded };

  /// A point at which pricing has run, and the Lagrangian value that it suggested.
  struct Centre {
    std::vector<double> duals;
    double value = -kLpInfinity;
  };

  [[nodiscard]] bool closed() const;
  [[nodiscard]] std::vector<Effort> heuristic_stages() const;
  void begin();
  void solve_master();
  Found price_heuristically(int most_stages);
  Found price_smoothed(const Effort& effort);
  Found price_at(const std::vector<double>& point, const Effort& effort);
  Columns search(const Effort& effort, const std::vector<Prices>& prices,
                 std::vector<LeastReducedCost>& least, Cost& cheapest);
  Columns search_pool(const Effort& effort, const std::vector<Prices>& prices,
                      std::vector<LeastReducedCost>& least, Cost& cheapest);
  Columns parked_columns(const std::vector<Prices>& prices);
  void raise_bound(const Duals& duals, const Bound& bound);

  Workspace& workspace_;
  ActiveNode& active_;
  ExactPricing exact_;
  Centre centre_;
  std::vector<Effort> stages_;
  std::vector<Work> stage_work_;  ///< Of each stage's last call; the exact one comes last.
  Work lp_work_ = 0;
  double objective_at_cleaning_ = kLpInfinity;
};

}  // namespace routeproof
