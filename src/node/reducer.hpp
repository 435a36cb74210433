#pragma once

#include <optional>

#include "node/column_generation.hpp"

namespace routeproof {

/// Uses converged duals to discard what cannot be in a better plan: arcs, then all but a pool of
/// routes, then routes of the pool.
class Reducer {
 public:
  Reducer(Workspace& workspace, ActiveNode& active, const ExactPricing& pricing);

  /// Whether the LP must be solved again, since the node has just got a pool.
  bool reduce();

 private:
  [[nodiscard]] double gap() const;
  [[nodiscard]] Cost room() const { return pricing_.bound->room_below(cutoff_); }
  bool complete_labelling();
  void eliminate_arcs();
  std::optional<Columns> enumerate(Cost room, std::int64_t most_labels, std::int64_t most_routes);
  bool try_enumeration();
  void guess_gap();
  void fix_pool();

  Workspace& workspace_;
  ActiveNode& active_;
  const ExactPricing& pricing_;
  Cost cutoff_;
};

/// Gives the node a pool. Cuts need no limited memory then, and the LP holds only pooled routes.
void enter_pool(const Workspace& workspace, ActiveNode& active, Columns pool);

}  // namespace routeproof
