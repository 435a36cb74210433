#pragma once

#include <optional>
#include <vector>

#include "node/workspace.hpp"

namespace routeproof {

/// Best-bound search below one node.
class Tree {
 public:
  Tree(Workspace& workspace, Node root, Witness* witness);

  [[nodiscard]] bool finished() const;
  /// Solves the open node with the lowest bound. False if memory does not allow it.
  bool step();

  /// No plan below the root that beats the incumbent costs less. True at any moment, also within a
  /// step and after one was stopped.
  [[nodiscard]] Cost bound() const;
  [[nodiscard]] std::int64_t solved_nodes() const { return solved_nodes_; }
  [[nodiscard]] std::int64_t open_nodes() const { return static_cast<std::int64_t>(open_.size()); }
  [[nodiscard]] std::optional<double> root_bound() const { return root_bound_; }
  [[nodiscard]] std::optional<double> root_bound_before_cuts() const {
    return root_bound_before_cuts_;
  }

  /// From now on, nodes that would branch stay as they are.
  void forbid_branching() { may_branch_ = false; }

 private:
  void push(Node node);
  Node pop();
  void branch_active();

  Workspace& workspace_;
  Witness* witness_;
  std::vector<Node> open_;  ///< A heap.
  std::optional<ActiveNode> active_;
  bool may_branch_ = true;
  std::int64_t next_id_ = 1;
  std::int64_t solved_nodes_ = 0;
  std::int64_t open_bytes_ = 0;
  std::optional<double> root_bound_;
  std::optional<double> root_bound_before_cuts_;
};

}  // namespace routeproof
