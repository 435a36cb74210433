#include "pricing/label_rules.hpp"

namespace routeproof {

void LabelRules::reset(const Topology& topology, const Prices& prices,
                       const std::vector<char>& active) {
  const Graph& graph = topology.graph;
  topology_ = &topology;
  counters_ = CutCounters(prices, graph.requests);
  constant_ = prices.constant;
  horizon_ = topology.horizon();
  side_limits_.clear();
  for (int side = 0; side < topology.priced_sides; ++side) {
    side_limits_.push_back(graph.resources[topology.sides[side]].horizon);
  }
  if (graph.duration) side_limits_.insert(side_limits_.end(), 2, graph.duration->limit);

  layout_.sides = static_cast<int>(side_limits_.size());
  layout_.memory = LabelLayout::kSides + layout_.sides;
  layout_.memory_words = words_for(graph.requests);
  layout_.counts = layout_.memory + layout_.memory_words;
  layout_.count_words = counters_.words();
  layout_.exit_counts = layout_.counts + layout_.count_words;
  layout_.size = layout_.exit_counts + layout_.count_words;

  const std::vector<Move>& moves = topology.directions[kForward].moves;
  costs_.resize(moves.size());
  kept_.resize(moves.size() * layout_.count_words);
  for (const Move& move : moves) {
    costs_[move.slot] = prices.arcs[move.arc];
    if (active[move.slot] == 0 || layout_.count_words == 0) continue;
    counters_.kept_over(graph.request_of[move.from], graph.request_of[move.to],
                        &kept_[static_cast<std::size_t>(move.slot) * layout_.count_words]);
  }
}

bool LabelRules::mirrored(const std::vector<char>& active) const {
  const auto& [forward, backward] = topology_->directions;
  const auto alike = [&](const Move& one, const Move& other) {
    if (active[one.slot] != active[other.slot]) return false;
    if (active[one.slot] == 0) return true;
    return cost_of(one) == cost_of(other) &&
           std::equal(kept_over(one), kept_over(one) + layout_.count_words, kept_over(other));
  };
  return topology_->symmetric &&
         std::equal(forward.moves.begin(), forward.moves.end(), backward.moves.begin(), alike);
}

void LabelRules::start(Heading heading, LabelWord* label) const {
  std::fill_n(label, layout_.size, 0);
  const std::optional<DurationLimit>& duration = topology_->graph.duration;
  if (duration)
    label[layout_.memory - 1] = heading == kForward ? -kNoLimit : duration->earliest_end;
}

bool LabelRules::extend_sides(const Direction& direction, int index, const LabelWord* label,
                              LabelWord* next) const {
  const Step* steps = direction.side_steps.data() + index * topology_->sides.size();
  int at = LabelLayout::kSides;
  for (int side = 0; side < topology_->priced_sides; ++side, ++at) {
    next[at] = steps[side].from(label[at]);
    if (next[at] > steps[side].ceiling) return false;
  }
  if (direction.duration_steps.empty()) return true;
  // The first level is the least duration so far. The second is the latest departure, negated
  // (backwards: the earliest return). Both only ever rise, so lower is better in each, and a whole
  // route's least duration is the larger of the two sums over its halves.
  const DurationStep& step = direction.duration_steps[index];
  const Amount elapsed = label[at] + step.before;
  next[at] = std::max(elapsed, label[at + 1] + step.open) + step.after;
  next[at + 1] = std::max(label[at + 1], elapsed - step.close);
  return next[at] <= side_limits_.back();
}

}  // namespace routeproof
