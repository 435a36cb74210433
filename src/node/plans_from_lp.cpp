#include "node/plans_from_lp.hpp"

#include <algorithm>
#include <unordered_set>

#include "node/column_generation.hpp"
#include "node/reducer.hpp"

namespace routeproof {
namespace {

constexpr int kHeuristicRoutes = 300;
constexpr int kRoundsPerDiveStep = 15;

LpSolution by_falling_value(LpSolution solution) {
  std::stable_sort(
      solution.begin(), solution.end(),
      [](const UsedColumn& one, const UsedColumn& other) { return one.value > other.value; });
  return solution;
}

bool is_route(const Formulation& formulation, const Column& column) {
  return is_elementary(column) && respects_dispensable(formulation.graph_of(column), column);
}

Columns heuristic_columns(const Workspace& workspace, const Node& node, int count) {
  Columns columns;
  for (const Route& route : workspace.incumbent.good_routes(count)) {
    ColumnPtr column = workspace.formulation.column_of(route);
    if (column && admits(workspace.formulation, node, *column))
      columns.push_back(std::move(column));
  }
  return columns;
}

/// By request: a part of its route's cost, half by the arcs at it and half evenly.
std::vector<double> cost_shares(const Formulation& formulation, const Solution& plan) {
  std::vector<double> shares(formulation.requests());
  for (const Route& route : plan.routes) {
    const ColumnPtr column = formulation.column_of(route);
    if (!column) continue;
    const auto cost_at = [&](std::size_t at) {
      return static_cast<double>(formulation.graph_of(*column).arcs[column->arcs[at]].cost);
    };
    const std::size_t stops = column->requests.size();
    auto rest = static_cast<double>(column->cost);
    for (std::size_t at = 0; at < stops; ++at) {
      shares[column->requests[at]] = (cost_at(at) + cost_at(at + 1)) / 4;
      rest -= shares[column->requests[at]];
    }
    for (const int request : column->requests) shares[request] += rest / static_cast<double>(stops);
  }
  return shares;
}

/// Leaves the fixed column as the only way to serve its requests.
void fix_column(const Formulation& formulation, const Column& fixed, ActiveNode& active) {
  const BitSet served = BitSet::of(formulation.requests(), fixed.requests);
  for (int type = 0; type < formulation.types(); ++type) {
    const Graph& graph = formulation.graphs[type];
    OpenArcs open = *active.node.open_arcs[type];
    std::erase_if(open, [&](const OpenArc& each) {
      const Arc& arc = graph.arcs[each.arc];
      return served.contains(graph.request_of[arc.tail]) ||
             served.contains(graph.request_of[arc.head]);
    });
    active.node.open_arcs[type] = std::make_shared<OpenArcs>(std::move(open));
  }
  active.master.remove_columns_if([&](const Column& column) {
    return column.hash != fixed.hash &&
           std::any_of(column.requests.begin(), column.requests.end(),
                       [&](int request) { return served.contains(request); });
  });
}

}  // namespace

bool offer_rounded_solution(Workspace& workspace, const ActiveNode& active) {
  std::vector<Route> routes;
  for (const auto& [column, value] : active.master.solution()) {
    if (value > 0.5) routes.push_back(workspace.formulation.route_of(*column));
  }
  const Cost cutoff = workspace.incumbent.cutoff();
  const bool is_plan = workspace.incumbent.offer(std::move(routes));
  if (workspace.incumbent.cutoff() < cutoff) workspace.statistics.add("plans.lp");
  return is_plan;
}

void complete_solution(Workspace& workspace, const ActiveNode& active, Work work) {
  std::vector<Route> routes;
  for (const UsedColumn& used : by_falling_value(active.master.solution())) {
    routes.push_back(workspace.formulation.route_of(*used.column));
  }
  workspace.incumbent.complete(routes, work);
}

void dive(Workspace& workspace, const ActiveNode& active) {
  const Cost cutoff = workspace.incumbent.cutoff();
  const Columns parked = std::exchange(workspace.parked, {});
  ActiveNode diver = active;
  diver.witness = nullptr;
  diver.master.raise_artificial_cost();
  ColumnGeneration generation(workspace, diver);
  std::unordered_set<std::uint64_t> fixed;
  while (!offer_rounded_solution(workspace, diver) &&
         diver.master.objective() <= static_cast<double>(cutoff)) {
    const LpSolution ranked = by_falling_value(diver.master.solution());
    const auto next = std::find_if(ranked.begin(), ranked.end(), [&](const UsedColumn& used) {
      return used.value < 1 - 1e-6 && !fixed.contains(used.column->hash) &&
             is_route(workspace.formulation, *used.column);
    });
    if (next == ranked.end()) break;
    fixed.insert(next->column->hash);
    fix_column(workspace.formulation, *next->column, diver);
    generation.converge_roughly(Stage::kQuick, kRoundsPerDiveStep);
  }
  if (workspace.tuning.lp_completion)
    complete_solution(workspace, diver, 100'000 * Work{workspace.formulation.requests()});
  workspace.parked = parked;
  if (workspace.incumbent.cutoff() < cutoff) workspace.statistics.add("plans.diving");
}

void solve_restricted_master(Workspace& workspace, const ActiveNode& active, Work budget) {
  const Formulation& formulation = workspace.formulation;
  const Cost cutoff = workspace.incumbent.cutoff();
  Columns pool = active.master.warm_start().columns;
  const Columns known = heuristic_columns(workspace, active.node, 10 * kHeuristicRoutes);
  pool.insert(pool.end(), known.begin(), known.end());
  pool.insert(pool.end(), workspace.parked.begin(), workspace.parked.end());
  std::erase_if(pool, [&](const ColumnPtr& column) {
    return !is_route(formulation, *column) || !admits(formulation, active.node, *column);
  });
  ActiveNode trial = active;
  enter_pool(workspace, trial, std::move(pool));
  workspace.explore(trial.saved(), budget);
  if (workspace.incumbent.cutoff() < cutoff) workspace.statistics.add("plans.restricted_master");
}

void seed_master(Workspace& workspace, ActiveNode& active) {
  if (workspace.incumbent.best())
    active.master.guess_duals(cost_shares(workspace.formulation, *workspace.incumbent.best()));
  active.master.add_columns(heuristic_columns(workspace, active.node, kHeuristicRoutes));
}

}  // namespace routeproof
