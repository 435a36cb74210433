#include "node/node_solver.hpp"

#include <algorithm>
#include <utility>

#include "node/plans_from_lp.hpp"
#include "node/reducer.hpp"
#include "node/seeding.hpp"
#include "node/tightening.hpp"

namespace routeproof {
namespace {

/// The share of overloaded routes in the LP that is left to the capacity cuts.
constexpr double kToleratedOverload = 0.1;
constexpr int kMostRoughRounds = 30;
constexpr double kLongRoute = 14;
constexpr Work kDearRoot = 2'000'000'000;

double stops_per_route(const LpSolution& solution) {
  double stops = 0;
  for (const auto& [column, value] : solution) {
    stops += value * static_cast<double>(column->requests.size());
  }
  return stops / std::max(routes_in(solution), 1.0);
}

}  // namespace

NodeSolver::NodeSolver(Workspace& workspace, ActiveNode& active)
    : workspace_(workspace),
      active_(active),
      generation_(workspace, active),
      work_at_completion_(workspace.meter.total()),
      starts_uncut_(!has_cuts()) {}

/// It ends, since each way round uses up something finite: the gap, the rounds of cuts that may be
/// slow, the cycles and resources left to enforce, or the node's one change to a pool.
NodeSolver::Outcome NodeSolver::solve() {
  if (!active_.node.pool && active_.node.depth == 0 && starts_uncut_) tighten_roughly();
  while (true) {
    if (!converge()) return Outcome::kOutOfMemory;
    if (!closed() && look_for_plans()) continue;
    if (closed()) return Outcome::kClosed;
    note_progress();
    if (Reducer(workspace_, active_, generation_.last_round()).reduce(!may_cut())) {
      slow_rounds_ = 0;
      cuts_are_too_dear_ = false;
      continue;
    }
    if (closed()) return Outcome::kClosed;
    if (suspects_the_plan() && look_harder_for_plans()) continue;
    if (refine_relaxation() || (!fleet_comes_first() && add_cuts())) continue;
    // What cuts have not mended must go before branching, which ends only on true routes.
    if (enforce_omitted_resources(workspace_, active_, 0)) continue;
    if (!look_harder_for_plans()) return Outcome::kToBranch;
  }
}

bool NodeSolver::closed() const {
  return workspace_.closes(active_.node);
}

bool NodeSolver::may_cut() const {
  return !cuts_are_too_dear_ && slow_rounds_ < workspace_.tuning.slow_rounds;
}

double NodeSolver::tolerance() const {
  return workspace_.converges_fully ? 0 : workspace_.tuning.convergence;
}

bool NodeSolver::has_cuts() const {
  const Rows& rows = active_.master.rows();
  return !rows.cuts.empty() ||
         std::any_of(rows.flows.begin(), rows.flows.end(),
                     [](const FlowRow& row) { return row.role == FlowRow::Role::kCapacityCut; });
}

/// The first neighbourhoods can be grown from solutions that only heuristic pricing has settled.
void NodeSolver::tighten_roughly() {
  seed_master(workspace_, active_);
  double objective = -kLpInfinity;
  for (int round = 0; round < kMostRoughRounds; ++round) {
    generation_.converge_roughly(1 << 30);
    const double before = std::exchange(objective, active_.master.objective());
    const double gap = workspace_.gap_above(objective);
    const bool slow = objective - before < 0.05 * gap;
    const bool enforced = enforce_omitted_resources(workspace_, active_, kToleratedOverload);
    if (!enforced && (gap < 0 || slow || !forbid_cycles(workspace_, active_))) break;
  }
}

/// When exact pricing gets out of hand, gives up the last round of cuts, then more of them. False
/// if it does not fit in memory without any.
bool NodeSolver::converge() {
  const Tuning& tuning = workspace_.tuning;
  while (true) {
    const Work most_work = before_cuts_ ? static_cast<Work>(tuning.pricing_hard_limit) : kNoLimit;
    const ColumnGeneration::Outcome outcome = generation_.converge(most_work, tolerance());
    if (outcome != ColumnGeneration::Outcome::kExploded) break;
    workspace_.statistics.add("rollbacks");
    cuts_are_too_dear_ = std::exchange(remembers_steps_, true) || !before_cuts_;
    if (before_cuts_) {
      active_.master = std::move(before_cuts_->master);
      active_.node.relaxation = before_cuts_->node.relaxation;
      before_cuts_.reset();
    } else if (active_.master.rows().cuts.empty()) {
      return false;
    } else {
      drop_rank_one_cuts(active_, active_.master.rows().cuts.size() < 10);
    }
  }
  before_cuts_.reset();
  if (rounds_of_cuts_ == 0 && starts_uncut_) bound_before_cuts_ = bound();
  return true;
}

void NodeSolver::note_progress() {
  const double objective = active_.master.objective();
  // Without a plan, the cutoff says nothing of how far there is to go.
  const double gap = std::min(workspace_.gap_above(objective) + 1, 0.05 * objective + 1);
  if (objective - objective_at_cuts_ < workspace_.tuning.tailing_off * gap) ++slow_rounds_;
  if (active_.node.pool) return;
  const auto work = static_cast<double>(generation_.last_round().work);
  // On short routes a memory of requests stays small, so it is affordable for longer.
  const double patience = stops_per_route(active_.master.solution()) < kLongRoute ? 5 : 1;
  if (work / active_.master.requests() > patience * workspace_.tuning.arc_memory_from)
    remembers_steps_ = true;
  if (work > workspace_.tuning.pricing_soft_limit) cuts_are_too_dear_ = true;
}

/// Says whether it found a plan as cheap as the LP, so that more exact pricing may close the node.
bool NodeSolver::look_for_plans() {
  const Cost cutoff = workspace_.incumbent.cutoff();
  offer_rounded_solution(workspace_, active_);
  if (!closed() && workspace_.tuning.lp_completion && !active_.node.pool) complete_lp_solution();
  return workspace_.incumbent.cutoff() < cutoff &&
         workspace_.gap_above(active_.master.objective()) < 0;
}

void NodeSolver::complete_lp_solution() {
  const Work since =
      workspace_.meter.total() - std::exchange(work_at_completion_, workspace_.meter.total());
  const Work least =
      (active_.node.depth == 0 ? 50'000 : 5'000) * Work{workspace_.formulation.requests()};
  complete_solution(workspace_, active_, std::max(least, since / 20));
}

/// Where the root is dear and its gap wide, a better plan may save many rounds of cuts.
bool NodeSolver::suspects_the_plan() const {
  const double objective = active_.master.objective();
  return active_.node.depth == 0 && workspace_.meter.total() > kDearRoot &&
         workspace_.gap_above(objective) > 0.005 * objective;
}

/// The dearer ways get a share of all the work. Says whether they found a better plan.
bool NodeSolver::look_harder_for_plans() {
  const Work before = workspace_.meter.total();
  const Work budget = before / 8 - workspace_.work_on_plans;
  if (active_.node.pool || budget < before / 16) return false;
  const Cost cutoff = workspace_.incumbent.cutoff();
  active_.master.solve(workspace_.meter);
  if (workspace_.tuning.restricted_master) solve_restricted_master(workspace_, active_, budget);
  if (workspace_.tuning.diving && !closed()) dive(workspace_, active_);
  workspace_.work_on_plans += workspace_.meter.total() - before;
  return workspace_.incumbent.cutoff() < cutoff;
}

/// The paper's formulation has true routes only, so there they come before any cut.
bool NodeSolver::refine_relaxation() {
  if (active_.node.pool) return false;
  if (!workspace_.tuning.elementary)
    return enforce_omitted_resources(workspace_, active_, kToleratedOverload);
  const bool enforced = enforce_omitted_resources(workspace_, active_, 0);
  return forbid_cycles(workspace_, active_) || enforced;
}

/// No cut does as much as a branch on a fractional number of vehicles whose fixed cost is of the
/// order of a wide gap.
bool NodeSolver::fleet_comes_first() const {
  if (!workspace_.tuning.branch_on_fleet || workspace_.converges_fully) return false;
  const Formulation& formulation = workspace_.formulation;
  std::vector<double> routes(formulation.types());
  for (const auto& [column, value] : active_.master.solution()) routes[column->type] += value;
  const double gap = workspace_.gap_above(active_.master.objective());
  if (gap < 0.02 * active_.master.objective()) return false;
  for (int type = 0; type < formulation.types(); ++type) {
    const double fraction = std::abs(routes[type] - std::round(routes[type]));
    if (fraction > 0.05 && 2 * static_cast<double>(formulation.graphs[type].fixed_cost) > gap)
      return true;
  }
  return false;
}

/// Each search in a row that finds nothing doubles the rounds until the next.
bool NodeSolver::try_capacity_cuts() {
  const bool found = add_capacity_cuts(workspace_, active_);
  capacity_pause_ = found ? 0 : std::min(2 * capacity_pause_ + 1, 7);
  next_capacity_round_ = rounds_of_cuts_ + capacity_pause_;
  return found;
}

bool NodeSolver::add_cuts() {
  const Tuning& tuning = workspace_.tuning;
  if (!may_cut()) return false;
  const double objective = active_.master.objective();
  // Cuts leave only after real progress, so that the same ones cannot come and go for ever.
  if (objective > objective_at_cuts_ + 1e-7 * objective) drop_idle_cuts(active_);
  const double last_gain = objective - objective_at_cuts_;
  objective_at_cuts_ = objective;
  if (tuning.rollback && !active_.node.pool) before_cuts_.emplace(active_);
  const bool grown = !active_.node.pool && forbid_cycles(workspace_, active_);
  const bool tries_capacity = rounds_of_cuts_++ >= next_capacity_round_;
  bool capacity = tries_capacity && try_capacity_cuts();
  const double gap = workspace_.gap_above(objective);
  const bool robust_suffices =
      capacity && active_.master.rows().cuts.empty() && last_gain > 0.1 * gap;
  const bool rank_one =
      !robust_suffices && add_rank_one_cuts(workspace_, active_, remembers_steps_);
  if (!rank_one && !tries_capacity) capacity = try_capacity_cuts();
  if (!grown && !capacity && !rank_one) before_cuts_.reset();
  workspace_.statistics.add("rounds.cuts");
  return grown || capacity || rank_one;
}

}  // namespace routeproof
