#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "base/tuning.hpp"
#include "branching/history.hpp"
#include "formulation/witness.hpp"
#include "master/master.hpp"
#include "node/incumbent.hpp"
#include "pricing/pricer.hpp"

namespace routeproof {

/// What the nodes of a run share.
struct Workspace {
  const Formulation& formulation;
  const Tuning& tuning;
  Incumbent& incumbent;
  Meter& meter;
  Statistics& statistics;
  Random random;
  std::int64_t memory_bytes;  ///< For the labels and routes of one node.

  /// Searches a tree of its own below a node with a pool, for at most so much work.
  std::function<void(Node, Work)> explore{};

  std::vector<Pricer> pricers{};  ///< By vehicle type.

  Columns parked{};  ///< Columns that have left an LP, oldest first.
  BranchHistory history{};
  std::optional<std::vector<BitSet>> clusters{};
  bool converges_fully = false;  ///< When the bounds of the root are what the user wants.
  Work work_on_plans = 0;        ///< Spent on dives and on trees of their own.

  /// From a value up to the most that a better plan can cost.
  [[nodiscard]] double gap_above(double value) const {
    return static_cast<double>(incumbent.cutoff()) - value;
  }
  [[nodiscard]] bool closes(const Node& node) const { return node.bound > incumbent.cutoff(); }

  [[nodiscard]] LpEngine lp_engine() const {
    return tuning.dense_simplex ? LpEngine::kDense : LpEngine::kClp;
  }
};

/// A node while it is being worked on. Its rows are the master's.
struct ActiveNode {
  ActiveNode(const Workspace& workspace, Node opened, Witness* told)
      : node(std::move(opened)),
        master(workspace.formulation, workspace.lp_engine(), node.rows, node.warm_start.get()),
        witness(told) {
    node.rows = {};
    node.warm_start.reset();
  }

  /// The node as a plain value again.
  [[nodiscard]] Node saved() const {
    Node copy = node;
    copy.rows = master.rows();
    copy.warm_start = std::make_shared<WarmStart>(warm_start());
    return copy;
  }

  [[nodiscard]] WarmStart warm_start() const {
    if (!climbed) return master.warm_start();
    Master ahead = master;
    ahead.add_columns(climbed->columns);
    ahead.set_centre(climbed->duals);
    return ahead.warm_start();
  }

  /// How far column generation has got since the master last heard of it.
  struct Climbed {
    Columns columns;
    std::vector<double> duals;
  };

  Node node;
  Master master;
  std::optional<Climbed> climbed;
  Witness* witness;  ///< May be null.
};

}  // namespace routeproof
