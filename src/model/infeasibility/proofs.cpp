#include "model/infeasibility/proofs.hpp"

#include "model/report.hpp"

namespace routeproof {

std::vector<std::string> evident_infeasibility(const Problem& problem,
                                               const ScaledProblem& scaled) {
  // Later arguments would mostly repeat an earlier one in vaguer words.
  for (const auto prove :
       {impossible_counts, unservable_customers, fleet_too_small, incompatible_customers}) {
    Reasons reasons = prove(problem, scaled);
    if (!reasons.empty()) return reasons;
  }
  return {};
}

}  // namespace routeproof
