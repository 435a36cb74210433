#pragma once

#include <optional>
#include <vector>

#include "base/meter.hpp"
#include "base/statistics.hpp"
#include "heuristic/plan_search.hpp"
#include "model/solution.hpp"

namespace routeproof {

/// The best plan so far, and the heuristic that works on it.
class Incumbent {
 public:
  /// Only plans that cost `cutoff` or less are of interest.
  Incumbent(const Instance& instance, Cost cutoff, bool use_heuristic, std::uint64_t seed,
            const StopSignal& stop, Statistics& statistics);

  [[nodiscard]] const std::optional<Solution>& best() const { return best_; }
  /// The most that a plan may cost to be worth finding.
  [[nodiscard]] Cost cutoff() const { return best_ ? best_->cost - 1 : cutoff_; }

  /// Takes the routes if they are a better plan. Returns whether they are a plan at all.
  bool offer(std::vector<Route> routes);

  void search(Work work);
  /// Has the heuristic make a plan out of routes, most trusted first.
  void complete(const std::vector<Route>& routes, Work work);

  [[nodiscard]] std::vector<Route> good_routes(int count) const;
  /// Of `search` alone.
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] Work work_at_last_gain() const { return work_at_last_gain_; }

 private:
  bool take(const std::optional<Solution>& solution);

  const Instance& instance_;
  Cost cutoff_;
  const StopSignal& stop_;
  Statistics& statistics_;
  std::optional<PlanSearch> heuristic_;
  std::optional<Solution> best_;
  Work work_ = 0;
  Work work_at_last_gain_ = 0;
};

}  // namespace routeproof
