#include "pricing/topology.hpp"

#include <algorithm>
#include <numeric>

namespace routeproof {
namespace {

Step step_of(const Usage& usage, Amount horizon, Heading heading) {
  if (heading == kForward) return {usage.use, usage.low + usage.use, usage.high + usage.use};
  return {usage.use, horizon - usage.high, horizon - usage.low};
}

DurationStep duration_step_of(const Usage& usage, Heading heading) {
  if (heading == kForward) return {0, usage.low, usage.high, usage.use};
  return {usage.use, -usage.high, -usage.low, 0};
}

void add_moves(const Topology& topology, const OpenArcs& open, Heading heading,
               Direction& direction) {
  const Graph& graph = topology.graph;
  const auto move_of = [&](int slot) {
    const OpenArc& each = open[slot];
    const Arc& arc = graph.arcs[each.arc];
    const Step main =
        step_of({each.low, each.high, graph.usage(each.arc, 0).use}, topology.horizon(), heading);
    if (heading == kForward) return Move{arc.tail, arc.head, slot, each.arc, main};
    return Move{topology.across(arc.head), topology.across(arc.tail), slot, each.arc, main};
  };
  direction.first_move.assign(graph.vertices() + 1, 0);
  for (int slot = 0; slot < open.size(); ++slot) ++direction.first_move[move_of(slot).from + 1];
  std::partial_sum(direction.first_move.begin(), direction.first_move.end(),
                   direction.first_move.begin());
  std::vector<int> next = direction.first_move;
  direction.moves.resize(open.size());
  for (int slot = 0; slot < open.size(); ++slot) {
    const Move move = move_of(slot);
    direction.moves[next[move.from]++] = move;
  }
}

void add_side_steps(const Topology& topology, Heading heading, Direction& direction) {
  const Graph& graph = topology.graph;
  direction.side_steps.reserve(direction.moves.size() * topology.sides.size());
  for (const Move& move : direction.moves) {
    for (const int side : topology.sides) {
      direction.side_steps.push_back(
          step_of(graph.usage(move.arc, side), graph.resources[side].horizon, heading));
    }
    if (!graph.duration) continue;
    direction.duration_steps.push_back(
        duration_step_of(graph.usage(move.arc, graph.duration->time_resource), heading));
  }
}

/// A label that is too late for every move from its vertex has no completion, so it is never made.
void clamp_to_exits(const Topology& topology, Direction& direction) {
  std::vector<Amount> latest(topology.graph.vertices(), -1);
  for (const Move& move : direction.moves) {
    latest[move.from] = std::max(latest[move.from], move.main.ceiling - move.main.use);
  }
  for (Move& move : direction.moves) {
    if (move.to != topology.goal())
      move.main.ceiling = std::min(move.main.ceiling, latest[move.to]);
  }
}

/// No triangle inequality is assumed: a path to a neighbour is either one move, or starts with some
/// move out and ends with some move in.
void add_neighbours(const Topology& topology, Direction& direction) {
  const Graph& graph = topology.graph;
  std::vector<Amount> least_in(graph.requests, kNoLimit);
  std::vector<Amount> last_entry(graph.requests, -1);
  for (const Move& move : direction.moves) {
    if (move.to == topology.goal()) continue;
    const int request = graph.request_of[move.to];
    last_entry[request] = std::max(last_entry[request], move.main.ceiling);
    if (move.from == topology.origin()) continue;
    least_in[request] = std::min(least_in[request], move.main.use);
  }
  direction.neighbours.assign(graph.vertices(), {});
  std::vector<Amount> direct;
  for (int vertex = 0; vertex < topology.origin(); ++vertex) {
    direct.assign(graph.requests, kNoLimit);
    Amount least_out = kNoLimit;
    for (int at = direction.first_move[vertex]; at < direction.first_move[vertex + 1]; ++at) {
      const Move& move = direction.moves[at];
      if (move.to == topology.goal()) continue;
      least_out = std::min(least_out, move.main.use);
      Amount& use = direct[graph.request_of[move.to]];
      use = std::min(use, move.main.use);
    }
    topology.neighbourhoods[vertex].for_each([&](int request) {
      if (request == graph.request_of[vertex]) return;
      const Amount least_use = std::min(direct[request], least_out + least_in[request]);
      direction.neighbours[vertex].push_back({request, last_entry[request] - least_use});
    });
    std::ranges::stable_sort(direction.neighbours[vertex], {}, &Neighbour::last_chance);
  }
}

bool same_moves(const Direction& forward, const Direction& backward) {
  return forward.duration_steps.empty() && forward.side_steps == backward.side_steps &&
         std::equal(forward.moves.begin(), forward.moves.end(), backward.moves.begin(),
                    [](const Move& one, const Move& other) {
                      return one.from == other.from && one.to == other.to && one.main == other.main;
                    });
}

/// Layers as wide as the least use between customers settle in one pass each.
Amount layer_width_of(const Topology& topology, int most_layers) {
  Amount least_use = topology.horizon() + 1;
  for (const Move& move : topology.directions[kForward].moves) {
    if (move.from == topology.origin() || move.to == topology.goal()) continue;
    least_use = std::min(least_use, move.main.use);
  }
  return std::max(least_use, topology.horizon() / most_layers + 1);
}

}  // namespace

Topology::Topology(const Graph& of, const OpenArcs& open, const Relaxation& relaxation,
                   int most_layers)
    : graph(of), sides(of.resource_count() - 1) {
  std::iota(sides.begin(), sides.end(), 1);
  const auto omitted = std::stable_partition(sides.begin(), sides.end(), [&](int side) {
    return relaxation.prices(graph.resources[side]);
  });
  priced_sides = static_cast<int>(omitted - sides.begin());
  for (const int request : graph.request_of) {
    neighbourhoods.push_back(request == kNoRequest ? BitSet(graph.requests)
                                                   : relaxation.neighbourhoods[request]);
  }
  for (const Heading heading : {kForward, kBackward}) {
    Direction& direction = directions[heading];
    add_moves(*this, open, heading, direction);
    add_side_steps(*this, heading, direction);
    clamp_to_exits(*this, direction);
    add_neighbours(*this, direction);
  }
  symmetric = same_moves(directions[kForward], directions[kBackward]);
  layer_width = std::max<Amount>(1, layer_width_of(*this, most_layers));
  layers = layer_of(std::max<Amount>(0, horizon())) + 1;
}

}  // namespace routeproof
