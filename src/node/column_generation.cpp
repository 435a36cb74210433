#include "node/column_generation.hpp"

#include <algorithm>
#include <utility>

namespace routeproof {
namespace {

constexpr int kMostParked = 2000;
/// Of the columns that heuristic pricing is asked for, this share counts as few.
constexpr double kFew = 0.12;

double routes_in(const LpSolution& solution) {
  double routes = 0;
  for (const UsedColumn& used : solution) routes += used.value;
  return std::max(routes, 1.0);
}

}  // namespace

ColumnGeneration::ColumnGeneration(Workspace& workspace, ActiveNode& active)
    : workspace_(workspace),
      active_(active),
      stabiliser_(active.master, workspace.tuning.smoothing, workspace.tuning.dual_box) {
  if (!active.master.rows().cuts.empty()) stage_ = Stage::kQuick;
}

bool ColumnGeneration::closed() const {
  return active_.node.bound > workspace_.incumbent.cutoff();
}

void ColumnGeneration::begin() {
  stabiliser_.restart();
  stage_ = std::min(stage_, Stage::kQuick);
  objective_at_cleaning_ = kLpInfinity;
  // New cuts make the strong stages dearer.
  stage_work_[static_cast<int>(Stage::kExact)] += stage_work_[static_cast<int>(Stage::kExact)] / 4;
}

void ColumnGeneration::solve_master() {
  const Statistics::Timer timer(workspace_.statistics, "master");
  const std::int64_t pivots_before = active_.master.pivots();
  const Work work_before = workspace_.meter.total();
  active_.master.solve(workspace_.meter);
  clean_master();
  lp_work_ = workspace_.meter.total() - work_before;
  workspace_.statistics.add("lp.solves");
  workspace_.statistics.add("lp.pivots",
                            static_cast<double>(active_.master.pivots() - pivots_before));
}

void ColumnGeneration::clean_master() {
  Master& master = active_.master;
  const int kept = workspace_.tuning.lp_columns;
  if (master.column_count() <= 2 * kept + master.requests() + master.row_map().size()) return;
  // Columns leave only after the objective has moved, so that they cannot come and go for ever.
  if (std::abs(master.objective() - objective_at_cleaning_) <= 1e-7 * master.objective()) return;
  objective_at_cleaning_ = master.objective();
  const Columns removed = master.clean(kept);
  if (workspace_.tuning.column_pool && !active_.node.pool) {
    Columns& parked = workspace_.parked;
    parked.insert(parked.end(), removed.begin(), removed.end());
    if (parked.size() > kMostParked) parked.erase(parked.begin(), parked.end() - kMostParked);
  }
  master.solve(workspace_.meter);
}

void ColumnGeneration::converge_roughly(Stage last_stage, int most_rounds) {
  begin();
  solve_master();
  for (int round = 0; round < most_rounds && workspace_.tuning.heuristic_pricing; ++round) {
    bound_early();
    const bool found = price_in_stages(last_stage, kNoLimit);
    const bool moves_box = found ? stabiliser_.box_binds() : active_.master.artificial_use() > 0;
    if (!(moves_box && stabiliser_.widen_box()) && !found) break;
    solve_master();
  }
}

ColumnGeneration::Outcome ColumnGeneration::converge(Work most_work_per_call, double tolerance) {
  begin();
  while (!closed()) {
    solve_master();
    bound_early();
    const bool found = price_in_stages(Stage::kExact, most_work_per_call);
    if (!found && !round_.bound) return Outcome::kExploded;
    if (closed()) break;
    if (round_.bound && is_close_enough(tolerance)) return Outcome::kConverged;
    // While the artificial columns are cheap enough to use, the bound is true but too low. If the
    // node has no plan, dearer ones lift it past every cutoff.
    const bool moves_box = found ? stabiliser_.box_binds() : active_.master.artificial_use() > 0;
    if (!(moves_box && stabiliser_.widen_box()) && !found) return Outcome::kConverged;
  }
  return Outcome::kClosed;
}

/// On a large problem the root's first exact call is far off. Each time the work has doubled, this
/// gets a true bound from duals that are shrunk until hardly a path is negative, which also makes
/// the search easy.
void ColumnGeneration::bound_early() {
  const Work work = workspace_.meter.total();
  if (work < next_early_bound_ || stage_work_[static_cast<int>(Stage::kExact)] > 0) return;
  if (active_.node.depth > 0 || active_.node.pool || !active_.master.rows().cuts.empty()) return;
  next_early_bound_ = 2 * work;
  const double share = stabiliser_.value() / active_.master.objective();
  std::vector<double> point = stabiliser_.centre();
  if (!(share > 0) || point.empty()) return;
  for (double& dual : point) dual *= 0.98 * std::min(share, 1.0);
  round_ = price(workspace_, active_, active_.master.row_map().on_grid(point),
                 {Stage::kExact, work / 4});
  if (round_.bound) raise_bound();
}

/// The tail of convergence moves the bound by a small part of the gap, which cuts do better.
bool ColumnGeneration::is_close_enough(double tolerance) const {
  const double objective = active_.master.objective();
  const double gap =
      std::min(static_cast<double>(workspace_.incumbent.cutoff()) - objective, 0.02 * objective);
  return tolerance > 0 && active_.master.artificial_use() == 0 && !active_.node.pool &&
         objective - round_.bound->value() < tolerance * gap;
}

/// The next stage that saves enough, against all the stronger ones, to be worth its weaker columns.
Stage ColumnGeneration::worthwhile(Stage from, Stage last) const {
  if (active_.node.pool || !workspace_.tuning.heuristic_pricing) return Stage::kExact;
  for (int stage = static_cast<int>(last); stage > static_cast<int>(from); --stage) {
    const Work own = stage_work_[static_cast<int>(from)];
    if (stage_work_[stage] > 0 &&
        static_cast<double>(stage_work_[stage]) < 2 * static_cast<double>(own + lp_work_))
      return static_cast<Stage>(stage);
  }
  return from;
}

/// A stage is left when it finds only a few columns. When a stronger one finds many, the search
/// goes back to the quick one.
bool ColumnGeneration::price_in_stages(Stage last, Work most_work) {
  const int many = workspace_.tuning.heuristic_columns;
  while (true) {
    const Stage stage = worthwhile(std::min(stage_, last), last);
    if (stage > last_priced_) stabiliser_.distrust_centre();
    last_priced_ = stage;
    const int added = price_smoothed({stage, stage == Stage::kExact ? most_work : kNoLimit});
    stage_work_[static_cast<int>(stage)] = round_.work;
    stage_ = stage;
    if (added >= many) stage_ = std::min(stage, Stage::kQuick);
    if (stage == Stage::kExact && added >= kFew * many) stage_ = std::min(stage_, Stage::kThorough);
    if (added < kFew * many && stage < last)
      stage_ = static_cast<Stage>(static_cast<int>(stage) + 1);
    if (added > 0 || stage == last) return added > 0;
  }
}

/// Prices at the LP's own duals only if the smoothed ones give no improving column.
int ColumnGeneration::price_smoothed(const PricingOrder& order) {
  const std::vector<double> point = stabiliser_.smoothed_duals();
  if (!point.empty() && !std::exchange(smoothing_failed_, false)) {
    const int added = price_at(point, order);
    smoothing_failed_ = added > 0 && added < kFew * workspace_.tuning.heuristic_columns;
    if (added > 0 || closed() || (order.stage == Stage::kExact && !round_.bound)) return added;
  }
  return price_at(active_.master.duals(), order);
}

int ColumnGeneration::price_at(const std::vector<double>& point, const PricingOrder& order) {
  Master& master = active_.master;
  round_ = price(workspace_, active_, master.row_map().on_grid(point), order);
  if (round_.bound) raise_bound();
  stabiliser_.observe(point, round_.dual_value + routes_in(master.solution()) * round_.cheapest);
  const Statistics::Timer timer(workspace_.statistics, "master");
  const int added = master.add_improving(round_.columns);
  return added;
}

void ColumnGeneration::raise_bound() {
  const Cost bound = round_.bound->rounded_up();
  if (bound <= active_.node.bound) return;
  if (active_.witness != nullptr) {
    active_.witness->bounded(active_.node, active_.master.rows(), round_.duals, bound);
  }
  active_.node.bound = bound;
}

}  // namespace routeproof
