#include "search/tree.hpp"

#include <algorithm>
#include <tuple>

#include "node/node_solver.hpp"
#include "node/strong_branching.hpp"

namespace routeproof {
namespace {

bool comes_later(const Node& one, const Node& other) {
  return std::tie(one.bound, one.estimate, one.id) >
         std::tie(other.bound, other.estimate, other.id);
}

/// Roughly, and counting in full what the node shares with others.
std::int64_t bytes_of(const Node& node) {
  std::size_t bytes = 400 * (node.rows.flows.size() + node.rows.cuts.size());
  const std::size_t requests = node.relaxation.neighbourhoods.size();
  bytes += requests * (48 + requests / 8);
  for (const auto& open : node.open_arcs) bytes += open->size() * sizeof(OpenArc);
  if (node.pool) bytes += node.pool->size() * 200;
  if (node.warm_start) bytes += node.warm_start->columns.size() * 200;
  return static_cast<std::int64_t>(bytes);
}

}  // namespace

Tree::Tree(Workspace& workspace, Node root, Witness* witness)
    : workspace_(workspace), witness_(witness) {
  push(std::move(root));
}

void Tree::push(Node node) {
  open_bytes_ += bytes_of(node);
  open_.push_back(std::move(node));
  std::push_heap(open_.begin(), open_.end(), comes_later);
}

Node Tree::pop() {
  std::pop_heap(open_.begin(), open_.end(), comes_later);
  Node node = std::move(open_.back());
  open_.pop_back();
  open_bytes_ -= bytes_of(node);
  return node;
}

bool Tree::finished() const {
  return bound() > workspace_.incumbent.cutoff();
}

Cost Tree::bound() const {
  Cost lowest = workspace_.incumbent.cutoff() + 1;
  if (!open_.empty()) lowest = std::min(lowest, open_.front().bound);
  if (active_) lowest = std::min(lowest, active_->node.bound);
  return lowest;
}

bool Tree::step() {
  if (open_bytes_ > 2 * workspace_.memory_bytes) return false;
  active_.emplace(workspace_, open_.front(), witness_);
  pop();
  const Node& node = active_->node;
  if (!node.pool && node.depth > 0) {
    active_->master.remove_columns_if(
        [&](const Column& column) { return !admits(workspace_.formulation, node, column); });
  }
  ++solved_nodes_;
  NodeSolver solver(workspace_, *active_);
  const NodeSolver::Outcome outcome = solver.solve();
  if (solved_nodes_ == 1) {
    root_bound_ = solver.bound();
    root_bound_before_cuts_ = solver.bound_before_cuts();
  }
  if (outcome == NodeSolver::Outcome::kOutOfMemory) return false;
  if (outcome == NodeSolver::Outcome::kToBranch && !may_branch_) return true;
  if (outcome == NodeSolver::Outcome::kToBranch) {
    branch_active();
  } else if (witness_ != nullptr) {
    witness_->closed(node);
  }
  active_.reset();
  return true;
}

void Tree::branch_active() {
  std::array<Node, 2> children = branch(workspace_, *active_);
  for (Node& child : children) child.id = next_id_++;
  if (witness_ != nullptr) witness_->branched(active_->node, children[0], children[1]);
  for (Node& child : children) push(std::move(child));
}

}  // namespace routeproof
