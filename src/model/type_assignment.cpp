#include "model/type_assignment.hpp"

namespace routeproof {
namespace {

/// The cheapest way found to give a type one route more: `route` moves to it.
struct Move {
  std::optional<Wide> cost;
  int route = 0;
};

/// Shortest augmenting paths for the next route, by Bellman and Ford's method. The assignment so
/// far is optimal, so there is no negative cycle.
std::vector<Move> cheapest_moves(const AssignmentCosts& costs, const std::vector<int>& types) {
  const int newcomer = static_cast<int>(types.size());
  std::vector<Move> moves;
  for (const std::optional<Wide>& cost : costs[newcomer]) moves.push_back({cost, newcomer});
  for (bool improved = true; improved;) {
    improved = false;
    for (int route = 0; route < newcomer; ++route) {
      if (!moves[types[route]].cost) continue;
      const Wide released = *moves[types[route]].cost - *costs[route][types[route]];
      for (int type = 0; type < moves.size(); ++type) {
        if (!costs[route][type]) continue;
        const Wide cost = released + *costs[route][type];
        if (moves[type].cost && *moves[type].cost <= cost) continue;
        moves[type] = {cost, route};
        improved = true;
      }
    }
  }
  return moves;
}

Wide cost_of_one_more(int used, const CountRange& range) {
  return (used >= range.most ? kViolationCost : 0) - (used < range.least ? kViolationCost : 0);
}

}  // namespace

std::vector<int> assign_types(const AssignmentCosts& costs, const std::vector<CountRange>& counts) {
  std::vector<int> types;
  std::vector<int> used(counts.size());
  for (int newcomer = 0; newcomer < costs.size(); ++newcomer) {
    const std::vector<Move> moves = cheapest_moves(costs, types);
    const auto total = [&](int type) {
      return *moves[type].cost + cost_of_one_more(used[type], counts[type]);
    };
    int type = -1;
    for (int other = 0; other < moves.size(); ++other) {
      if (moves[other].cost && (type < 0 || total(other) < total(type))) type = other;
    }
    ++used[type];
    while (moves[type].route != newcomer) std::swap(type, types[moves[type].route]);
    types.push_back(type);
  }
  return types;
}

}  // namespace routeproof
