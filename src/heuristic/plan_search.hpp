#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/stop.hpp"
#include "model/solution.hpp"

namespace routeproof {

/// Looks for good plans, in slices of counted work. The same seed and calls give the same plans.
class PlanSearch {
 public:
  PlanSearch(const Instance& instance, std::uint64_t seed);
  ~PlanSearch();

  /// Searches on for `work` more units, each of which takes about a nanosecond, or until `stop`.
  void run(std::int64_t work, const StopSignal& stop);

  /// Takes a plan found elsewhere as a point to search from.
  void offer(const Solution& solution);

  /// Makes a plan out of routes that may overlap, leave customers out or break a rule, such as
  /// those of an LP solution, most trusted first. The search around it is to take `work` units, and
  /// replaces any such search that is under way.
  void start_completion(const std::vector<Route>& routes, std::int64_t work,
                        const StopSignal& stop);
  /// Carries that search on for at most `work` units. Says whether it has further to go.
  bool advance_completion(std::int64_t work, const StopSignal& stop);

  /// The best plan so far, checked by `evaluate`.
  [[nodiscard]] const std::optional<Solution>& best() const;

  /// At most `count` distinct feasible routes of the best plans seen, best plans first.
  [[nodiscard]] std::vector<Route> good_routes(int count) const;

 private:
  class State;
  std::unique_ptr<State> state_;  ///< None without customers or vehicles: nothing can be driven.
  std::optional<Solution> only_plan_;
};

}  // namespace routeproof
