#include "node/incumbent.hpp"

#include <algorithm>

namespace routeproof {

Incumbent::Incumbent(const Instance& instance, Cost cutoff, bool use_heuristic, std::uint64_t seed,
                     const StopSignal& stop, Statistics& statistics)
    : instance_(instance),
      cutoff_(std::min(cutoff, instance.cost_ceiling)),
      stop_(stop),
      statistics_(statistics) {
  if (use_heuristic) heuristic_.emplace(instance, seed);
}

bool Incumbent::take(const std::optional<Solution>& solution) {
  if (!solution || solution->cost > cutoff()) return false;
  best_ = solution;
  work_at_last_gain_ = work_;
  return true;
}

bool Incumbent::offer(std::vector<Route> routes) {
  const std::optional<Solution> solution = evaluate(instance_, std::move(routes));
  if (take(solution) && heuristic_) heuristic_->offer(*solution);
  return solution.has_value();
}

void Incumbent::search(Work work) {
  if (!heuristic_) return;
  const Statistics::Timer timer(statistics_, "heuristic");
  heuristic_->run(work, stop_);
  work_ += work;
  take(heuristic_->best());
}

void Incumbent::complete(const std::vector<Route>& routes, Work work) {
  if (!heuristic_) return;
  const Statistics::Timer timer(statistics_, "lp_completion");
  heuristic_->complete(routes, work, stop_);
  if (take(heuristic_->best())) statistics_.add("plans.lp_completion");
}

std::vector<Route> Incumbent::good_routes(int count) const {
  std::vector<Route> routes = heuristic_ ? heuristic_->good_routes(count) : std::vector<Route>{};
  if (best_) routes.insert(routes.end(), best_->routes.begin(), best_->routes.end());
  return routes;
}

}  // namespace routeproof
