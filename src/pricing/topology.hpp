#pragma once

#include <array>
#include <span>
#include <vector>

#include "formulation/graph.hpp"
#include "formulation/relaxation.hpp"

namespace routeproof {

/// How a move changes a level: it becomes max(level + use, floor), and may not pass the ceiling.
struct Step {
  Amount use = 0;
  Amount floor = 0;
  Amount ceiling = 0;

  [[nodiscard]] Amount from(Amount level) const { return std::max(level + use, floor); }
  bool operator==(const Step&) const = default;
};

/// How a move changes the least duration, with the arc's original window (Tilk and Irnich 2017).
struct DurationStep {
  Amount before = 0;  ///< Time spent before the window applies.
  Amount open = 0;
  Amount close = 0;
  Amount after = 0;
};

/// An open arc as one direction sees it.
struct Move {
  int from = 0;
  int to = 0;
  int slot = 0;  ///< Its place among the open arcs.
  int arc = 0;
  Step main;
};

/// A request in a vertex's neighbourhood.
struct Neighbour {
  int request = 0;
  Amount last_chance = 0;  ///< Above this main level, no path from the vertex reaches the request.
};

/// Backward labelling is forward labelling on the reversed graph, with each level counted down from
/// its horizon. Each direction calls its own start `origin` and its end `goal`.
struct Direction {
  std::vector<Move> moves;  ///< Sorted by `from`, then `to`.
  std::vector<int> first_move;
  std::vector<Step> side_steps;                    ///< By move, then side resource.
  std::vector<DurationStep> duration_steps;        ///< By move, under a duration limit.
  std::vector<std::vector<Neighbour>> neighbours;  ///< By vertex, by rising last chance.
};

enum Heading : int { kForward = 0, kBackward = 1 };

constexpr Heading opposite(Heading heading) {
  return heading == kForward ? kBackward : kForward;
}

/// What labelling needs of a graph and does not depend on the duals.
struct Topology {
  Topology(const Graph& of, const OpenArcs& open, const Relaxation& relaxation, int most_layers);

  [[nodiscard]] int origin() const { return graph.source(); }
  [[nodiscard]] int goal() const { return graph.sink(); }
  /// The other direction's name for a vertex.
  [[nodiscard]] int across(int vertex) const {
    return vertex < origin() ? vertex : origin() + goal() - vertex;
  }
  [[nodiscard]] Amount horizon() const { return graph.resources[0].horizon; }
  [[nodiscard]] int layer_of(Amount level) const { return static_cast<int>(level / layer_width); }

  const Graph& graph;
  std::vector<int> sides;  ///< The resources beside the main one; those that are priced first.
  int priced_sides = 0;
  std::vector<BitSet> neighbourhoods;  ///< By vertex.
  std::array<Direction, 2> directions;
  /// A bucket holds one vertex's labels in one layer of the main resource.
  Amount layer_width = 1;
  int layers = 1;
  bool symmetric = false;  ///< The directions have the same moves.
};

}  // namespace routeproof
