#include "node/column_generation.hpp"

#include <algorithm>
#include <cassert>

#include "pricing/inspection.hpp"

namespace routeproof {
namespace {

constexpr std::size_t kMostParked = 6000;

double routes_in(const LpSolution& solution) {
  double routes = 0;
  for (const UsedColumn& used : solution) routes += used.value;
  return std::max(routes, 1.0);
}

void keep_cheapest(std::vector<InspectedColumn>& found, int count) {
  const auto kept = found.begin() + std::min<int>(count, found.size());
  std::partial_sort(found.begin(), kept, found.end());
  found.erase(kept, found.end());
}

}  // namespace

ColumnGeneration::ColumnGeneration(Workspace& workspace, ActiveNode& active)
    : workspace_(workspace), active_(active), stages_(heuristic_stages()) {
  stage_work_.assign(stages_.size() + 1, kNoLimit);
  stage_work_[0] = 0;
}

std::vector<Effort> ColumnGeneration::heuristic_stages() const {
  if (!workspace_.tuning.heuristic_pricing) return {};
  const int paths = workspace_.tuning.heuristic_columns;
  const std::int64_t bytes = workspace_.memory_bytes / workspace_.formulation.types();
  return {
      {.paths = paths,
       .arcs_per_vertex = 10,
       .labels_per_bucket = 1,
       .cost_decides = true,
       .most_bytes = bytes},
      {.paths = 2 * paths, .arcs_per_vertex = 15, .labels_per_bucket = 6, .most_bytes = bytes},
  };
}

bool ColumnGeneration::closed() const {
  return active_.node.bound > workspace_.incumbent.cutoff();
}

/// The last duals stay feasible, or nearly, when rows come and columns go. They start as the
/// centre.
void ColumnGeneration::begin() {
  centre_ = {active_.master.duals(), active_.master.objective()};
  if (active_.master.solution().empty()) centre_ = {};
  objective_at_cleaning_ = kLpInfinity;
}

void ColumnGeneration::solve_master() {
  const Statistics::Timer timer(workspace_.statistics, "master");
  Master& master = active_.master;
  const Work work_before = workspace_.meter.total();
  const std::int64_t pivots_before = master.pivots();
  master.solve(workspace_.meter);
  const int kept = workspace_.tuning.lp_columns;
  // Columns leave only after real progress, so that the same ones cannot come and go for ever.
  if (master.column_count() >
          2 * kept + workspace_.formulation.requests() + master.row_map().size() &&
      master.objective() < objective_at_cleaning_ * (1 - 1e-7)) {
    objective_at_cleaning_ = master.objective();
    const Columns removed = master.clean(kept);
    Columns& parked = workspace_.parked;
    if (workspace_.tuning.column_pool && !active_.node.pool) {
      parked.insert(parked.end(), removed.begin(), removed.end());
      if (parked.size() > kMostParked) parked.erase(parked.begin(), parked.end() - kMostParked);
    }
    master.solve(workspace_.meter);
  }
  lp_work_ = workspace_.meter.total() - work_before;
  workspace_.statistics.add("lp.solves");
  workspace_.statistics.add("lp.pivots", static_cast<double>(master.pivots() - pivots_before));
}

ColumnGeneration::Outcome ColumnGeneration::converge_roughly(int most_rounds, int most_stages) {
  if (active_.node.pool) return converge(kNoLimit);
  begin();
  solve_master();
  for (int round = 0; round < most_rounds && !closed(); ++round) {
    if (price_heuristically(most_stages) != Found::kColumns) break;
    solve_master();
  }
  return closed() ? Outcome::kClosed : Outcome::kConverged;
}

ColumnGeneration::Outcome ColumnGeneration::converge(Work most_work_per_call) {
  const Effort exact{.paths = workspace_.tuning.exact_columns,
                     .most_work = most_work_per_call / 2,
                     .most_bytes = workspace_.memory_bytes / workspace_.formulation.types()};
  begin();
  while (!closed()) {
    solve_master();
    if (!active_.node.pool && price_heuristically(1 << 30) == Found::kColumns) continue;
    const Work work_before = workspace_.meter.total();
    const Found found = price_smoothed(exact);
    stage_work_.back() = workspace_.meter.total() - work_before;
    if (found == Found::kExploded) return Outcome::kExploded;
    if (found == Found::kColumns || closed()) continue;
    // While the artificial columns are cheap enough to use, the bound is true but too low. If the
    // node has no plan, dearer ones lift it past every cutoff.
    if (!active_.master.uses_artificials() || !active_.master.raise_artificial_cost()) {
      return Outcome::kConverged;
    }
    begin();
  }
  return Outcome::kClosed;
}

ColumnGeneration::Found ColumnGeneration::price_heuristically(int most_stages) {
  const int stages = std::min<int>(most_stages, stages_.size());
  for (int stage = 0; stage < stages; ++stage) {
    // A stage that saves little, beside the LP that must follow it, is not worth its weaker
    // columns.
    const bool next_is_cheap = stage_work_[stage + 1] < stage_work_[stage] + lp_work_;
    if (next_is_cheap && stage + 1 < stages) continue;
    const Work work_before = workspace_.meter.total();
    const Found found = price_smoothed(stages_[stage]);
    stage_work_[stage] = workspace_.meter.total() - work_before;
    if (found == Found::kColumns) return found;
  }
  return Found::kNothing;
}

/// Prices between the LP's duals and the best ones so far (Wentges 1997), and at the LP's own if
/// that gives no improving column.
ColumnGeneration::Found ColumnGeneration::price_smoothed(const Effort& effort) {
  const std::vector<double>& duals = active_.master.duals();
  const double weight = workspace_.tuning.smoothing;
  const double objective = active_.master.objective();
  if (weight > 0 && !centre_.duals.empty() && objective - centre_.value > 1e-4 * objective) {
    std::vector<double> point(duals.size());
    for (std::size_t row = 0; row < duals.size(); ++row) {
      point[row] = weight * centre_.duals[row] + (1 - weight) * duals[row];
    }
    const Found found = price_at(point, effort);
    if (found != Found::kNothing || closed()) return found;
  }
  return price_at(duals, effort);
}

ColumnGeneration::Found ColumnGeneration::price_at(const std::vector<double>& point,
                                                   const Effort& effort) {
  const Formulation& formulation = workspace_.formulation;
  const bool exact = effort.exact();
  const std::string_view part = active_.node.pool ? "inspection"
                                : exact           ? "exact_pricing"
                                                  : "heuristic_pricing";
  const Statistics::Timer timer(workspace_.statistics, part);
  workspace_.statistics.add("calls." + std::string(part));
  Master& master = active_.master;
  const Work work_before = workspace_.meter.total();
  exact_.bound.reset();
  exact_.duals = master.row_map().on_grid(point);
  exact_.prices.clear();
  for (int type = 0; type < formulation.types(); ++type) {
    exact_.prices.push_back(
        prices_of(formulation, type, *active_.node.open_arcs[type], master.rows(), exact_.duals));
  }
  std::vector<LeastReducedCost> least;
  Cost cheapest = 0;
  Columns columns = active_.node.pool ? search_pool(effort, exact_.prices, least, cheapest)
                                      : search(effort, exact_.prices, least, cheapest);
  if (exact && least.size() < formulation.types()) return Found::kExploded;
  if (exact) {
    exact_.bound.emplace(formulation, master.rows(), exact_.duals, least);
    exact_.work = workspace_.meter.total() - work_before;
    raise_bound(exact_.duals, *exact_.bound);
  }
  const std::vector<LeastReducedCost> none(formulation.types());
  const double value =
      Bound(formulation, master.rows(), exact_.duals, none).value() +
      routes_in(master.solution()) * std::ldexp(static_cast<double>(cheapest), -exact_.duals.shift);
  if (value > centre_.value) centre_ = {point, value};
  const Statistics::Timer adding(workspace_.statistics, "master");
  return master.add_improving(columns) > 0 ? Found::kColumns : Found::kNothing;
}

Columns ColumnGeneration::search(const Effort& effort, const std::vector<Prices>& prices,
                                 std::vector<LeastReducedCost>& least, Cost& cheapest) {
  const Formulation& formulation = workspace_.formulation;
  Columns columns = parked_columns(prices);
  for (int type = 0; type < formulation.types(); ++type) {
    Pricer& pricer = workspace_.pricers[type];
    pricer.restrict_to(active_.node.open_arcs[type], active_.node.relaxation);
    PricingResult result = pricer.price(prices[type], effort, workspace_.meter);
    workspace_.statistics.add(effort.exact() ? "labels.exact" : "labels.heuristic",
                              static_cast<double>(result.labels));
    if (effort.exact() && !result.least) break;
    if (result.least) least.push_back(*result.least);
    for (PricedPath& path : result.paths) {
      cheapest = std::min(cheapest, path.reduced_cost);
      columns.push_back(make_column(formulation.graphs[type], type, std::move(path.arcs)));
      assert(path.reduced_cost ==
             reduced_cost(formulation, *columns.back(), active_.master.rows(), exact_.duals));
    }
  }
  return columns;
}

Columns ColumnGeneration::search_pool(const Effort& effort, const std::vector<Prices>& prices,
                                      std::vector<LeastReducedCost>& least, Cost& cheapest) {
  const Columns& pool = *active_.node.pool;
  std::vector<InspectedColumn> found =
      inspect(pool, prices, workspace_.formulation.requests(), -1, workspace_.meter);
  least.resize(prices.size());
  for (const auto& [cost, index] : found) {
    least[pool[index]->type].value = std::min(least[pool[index]->type].value, cost);
    cheapest = std::min(cheapest, cost);
  }
  keep_cheapest(found, effort.paths);
  Columns columns;
  for (const auto& [cost, index] : found) {
    columns.push_back(pool[index]);
    assert(cost ==
           reduced_cost(workspace_.formulation, *pool[index], active_.master.rows(), exact_.duals));
  }
  return columns;
}

/// Takes the best parked columns out. Those that this node does not admit are dropped.
Columns ColumnGeneration::parked_columns(const std::vector<Prices>& prices) {
  Columns& parked = workspace_.parked;
  std::vector<InspectedColumn> found =
      inspect(parked, prices, workspace_.formulation.requests(), -1, workspace_.meter);
  std::sort(found.begin(), found.end());
  Columns columns;
  for (const auto& [cost, index] : found) {
    if (columns.size() == workspace_.tuning.heuristic_columns) break;
    ColumnPtr column = std::move(parked[index]);
    if (admits(workspace_.formulation, active_.node, *column)) columns.push_back(std::move(column));
  }
  if (!found.empty()) std::erase(parked, nullptr);
  return columns;
}

void ColumnGeneration::raise_bound(const Duals& duals, const Bound& bound) {
  if (bound.rounded_up() <= active_.node.bound) return;
  if (active_.witness != nullptr) {
    active_.witness->bounded(active_.node, active_.master.rows(), duals, bound.rounded_up());
  }
  active_.node.bound = bound.rounded_up();
}

}  // namespace routeproof
