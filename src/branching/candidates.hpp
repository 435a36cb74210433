#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "base/tuning.hpp"
#include "formulation/formulation.hpp"

namespace routeproof {

/// A flow to branch on: at most ⌊value⌋ on one side, and more on the other.
struct Candidate {
  Flow flow;
  double value = 0;

  [[nodiscard]] int floor() const { return static_cast<int>(std::floor(value)); }
  [[nodiscard]] double fraction() const { return value - floor(); }
  [[nodiscard]] FlowRow down() const { return {FlowRow::Role::kDecision, flow, 0, floor()}; }
  [[nodiscard]] FlowRow up() const { return {FlowRow::Role::kDecision, flow, floor() + 1}; }
};

/// The fractional flows of each kind that the options allow, the most promising of a kind first.
std::vector<std::vector<Candidate>> branching_candidates(const Formulation& formulation,
                                                         const LpSolution& solution,
                                                         std::span<const BitSet> clusters,
                                                         const Tuning& tuning);

/// The fallback that always finishes: the most fractional single arc that has no decision yet, even
/// if its flow is whole. Once every arc's flow is whole, the routes are.
std::optional<Candidate> last_resort(const LpSolution& solution, std::span<const FlowRow> rows);

}  // namespace routeproof
