#include "search/heuristic_budget.hpp"

#include <algorithm>
#include <utility>

namespace routeproof {
namespace {

constexpr Work kLongRun = 1'000'000'000;

/// Milliseconds on a small problem. A large one is unlikely to be proven soon, so there the plan
/// matters more.
Work first_work(Work customers) {
  return std::min<Work>(40 * customers * customers * customers, 2'000'000'000);
}

}  // namespace

HeuristicBudget::HeuristicBudget(int customers, double share)
    : share_(share), total_(first_work(customers)) {}

void HeuristicBudget::resume(Work proof, Work heuristic) {
  proof_ = proof;
  total_ = std::max(total_, heuristic);
}

/// While the gap stays wide, a better plan is the likelier gain. Once it is narrow, the LP is
/// likelier to find that plan.
void HeuristicBudget::earn(Work proof, Cost bound, Cost cutoff) {
  const double proven = static_cast<double>(bound) / static_cast<double>(std::max<Cost>(cutoff, 1));
  double share = share_;
  if (proof > kLongRun && proven < 0.97) share *= 4;
  if (proven > 0.995) share /= 3;
  total_ += static_cast<Work>(share * static_cast<double>(proof - std::exchange(proof_, proof)));
}

}  // namespace routeproof
