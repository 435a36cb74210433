#pragma once

#include <string>
#include <vector>

#include "model/scaling.hpp"
#include "model/solution.hpp"
#include "routeproof/result.hpp"

// Between the integer form and the user's terms.
namespace routeproof {

/// The plan in integer form. Routes that name no vehicle get the types that make it cheapest.
/// Throws an `InputError` that lists the violations.
Solution to_solution(const Problem& problem, const ScaledProblem& scaled, const Plan& plan);

/// Fills in the result's routes, unserved customers, cost decimals and objective, which is without
/// the surcharge on routes.
void describe(const Problem& problem, const ScaledProblem& scaled, const Solution& solution,
              Result& result);

/// What reading assumed, the rounding rule, the speed and the precision.
std::vector<std::string> assumptions(const Problem& problem, const ScaledProblem& scaled);

/// Quick proofs that no plan exists. Empty if none applies, which proves nothing.
std::vector<std::string> evident_infeasibility(const Problem& problem, const ScaledProblem& scaled);

}  // namespace routeproof
