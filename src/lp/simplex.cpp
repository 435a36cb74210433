#include "lp/simplex.hpp"

#include <algorithm>
#include <cmath>

#include "lp/dual_simplex.hpp"
#include "lp/primal_simplex.hpp"

namespace routeproof {
namespace {

constexpr int kMostRounds = 100;
constexpr int kRoundPivots = 500;
// How many columns enter the window in the first round, and in each later one.
constexpr int kPrimalWidth = 512;
constexpr int kPrimalGrowth = 128;
constexpr int kDualWidth = 1000;
constexpr int kDualGrowth = 100;
constexpr int kProbeWidth = 100000;
constexpr int kPivotsPerStopCheck = 8;

/// Steps until the method ends or the round is used up.
template <class Method>
StepResult run(Method& method, std::int64_t& pivots, const StopSignal& stop) {
  for (int made = 1; made <= kRoundPivots; ++made) {
    if (const StepResult result = method.step(); result != StepResult::kMoved) return result;
    ++pivots;
    if (made % kPivotsPerStopCheck == 0) stop.throw_if_requested();
  }
  return StepResult::kMoved;
}

}  // namespace

/// Computes all reduced costs, and says whether they prove the vertex optimal.
bool Simplex::price(const LpData& data, const Vertex& vertex) {
  double largest_dual = 0;
  for (const double dual : vertex.duals) largest_dual = std::max(largest_dual, std::abs(dual));
  dual_tolerance_ = 1e-9 + 2e-14 * largest_dual;
  bool optimal = true;
  reduced_costs_.resize(data.column_count());
  for (int column = 0; column < data.column_count(); ++column) {
    const double reduced_cost = data.reduced_cost(column, vertex.duals);
    optimal &= (vertex.basis.contains(column) ? -std::abs(reduced_cost) / 100 : reduced_cost) >=
               -dual_tolerance_;
    reduced_costs_[column] = vertex.basis.contains(column) ? 0 : reduced_cost;
  }
  for (const int row : vertex.basis.tight_rows()) {
    optimal &= vertex.duals[row] * vertex.direction(data, slack_of(row)) >= -dual_tolerance_;
  }
  return optimal;
}

bool Simplex::optimise(const LpData& data, Vertex& vertex, const StopSignal& stop) {
  window_is_for_probes_ = false;
  window_.clear(data);
  for (round_ = 0; round_ < kMostRounds; ++round_) {
    stop.throw_if_requested();
    const int rebuilds = vertex.rebuilds();
    vertex.refresh(data);
    if (vertex.rebuilds() != rebuilds) window_.clear(data);
    const bool dual_feasible = price(data, vertex);
    const bool primal_feasible = vertex.is_primal_feasible();
    if (primal_feasible && dual_feasible) return true;
    if (!(primal_feasible ? primal_round(data, vertex, stop) : dual_round(data, vertex, stop))) {
      return false;
    }
  }
  return false;
}

bool Simplex::dual_round(const LpData& data, Vertex& vertex, const StopSignal& stop) {
  const int admitted =
      window_.fill(data, vertex, reduced_costs_, round_ > 0 ? kDualGrowth : kDualWidth);
  DualSimplex method(data, vertex, window_, random_);
  return run(method, pivots_, stop) != StepResult::kEndless || admitted > 0;
}

bool Simplex::primal_round(const LpData& data, Vertex& vertex, const StopSignal& stop) {
  window_.fill(data, vertex, reduced_costs_, round_ > 0 ? kPrimalGrowth : kPrimalWidth);
  PrimalSimplex method(data, vertex, window_, dual_tolerance_, random_);
  return run(method, pivots_, stop) != StepResult::kEndless;
}

double Simplex::probe(LpData& data, const Vertex& vertex, const LpRow& row, int max_pivots,
                      double enough) {
  if (!window_is_for_probes_) {
    window_.clear(data);
    window_.fill(data, vertex, reduced_costs_, kProbeWidth);
    window_is_for_probes_ = true;
  }
  trial_vertex_ = vertex;
  trial_window_ = window_;
  trial_vertex_.add_row(row);
  trial_window_.add_last_row(data.row_count(), row);
  data.add_row(row);
  trial_vertex_.compute_values(data);
  Random random(0);
  DualSimplex method(data, trial_vertex_, trial_window_, random);
  StepResult result = StepResult::kMoved;
  for (int made = 0; made < max_pivots && method.gain() < enough; ++made) {
    result = method.step();
    if (result != StepResult::kMoved) break;
    ++pivots_;
  }
  data.remove_last_row(row);
  return result == StepResult::kEndless ? kLpInfinity : method.gain();
}

}  // namespace routeproof
