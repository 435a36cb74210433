#include "pricing/sweep.hpp"

#include <algorithm>
#include <cstdlib>

namespace routeproof {

void Sweep::start(const LabelRules& rules, Heading heading, const std::vector<char>& active,
                  const Effort& effort) {
  rules_ = &rules;
  topology_ = &rules.topology();
  direction_ = &topology_->directions[heading];
  effort_ = effort;
  vertices_ = topology_->graph.vertices();
  layers_done_ = 0;
  work_ = last_layer_work_ = labels_ = announcements_ = 0;
  inboxes_.resize(static_cast<std::size_t>(topology_->layers) * vertices_);
  for (std::vector<Announcement>& each : inboxes_) each.clear();
  settled_.clear();
  reset_stores(active);

  std::vector<LabelWord> first(rules.layout().size);
  rules.start(heading, first.data());
  stores_[topology_->origin()].add(first.data());
  announce(topology_->origin(), {});
  record_settled();
}

void Sweep::reset_stores(const std::vector<char>& active) {
  const int words = rules_->layout().count_words;
  std::vector<Word> possible_counts(static_cast<std::size_t>(vertices_) * words);
  std::vector<Cost> cheapest_entry(vertices_, kNoLimit);
  exits_.resize(vertices_);
  for (std::vector<int>& exits : exits_) exits.clear();
  for (int index = 0; index < direction_->moves.size(); ++index) {
    const Move& move = direction_->moves[index];
    if (active[move.slot] == 0) continue;
    exits_[move.from].push_back(index);
    cheapest_entry[move.to] = std::min(cheapest_entry[move.to], rules_->cost_of(move));
    for (int word = 0; word < words && !effort_.cost_decides; ++word) {
      possible_counts[move.to * words + word] |= rules_->kept_over(move)[word];
    }
  }
  Cost typical_cost = 0;
  for (const Cost cost : cheapest_entry) {
    if (cost != kNoLimit) typical_cost += std::abs(cost) / vertices_;
  }
  const SieveScan scan = choose_sieve_scan();
  stores_.resize(vertices_);
  buckets_.resize(vertices_);
  for (int vertex = 0; vertex < vertices_; ++vertex) {
    stores_[vertex].reset(*rules_, direction_->neighbours[vertex],
                          possible_counts.data() + vertex * words, typical_cost / 64, scan);
    buckets_[vertex].first_new = 0;
    buckets_[vertex].ceiling = buckets_[vertex].next_ceiling = kNoLimit;
  }
}

bool Sweep::advance(const Completion& completion, Meter& meter) {
  const Work work_before = work_;
  const auto spend = [&](Work work) {
    work_ += work;
    meter.charge(work);
  };
  // A move that uses less than a layer's width can land in the same layer, which takes another
  // wave. The waves end, since the graph's resources keep every path short.
  while (true) {
    wave_.clear();
    for (int vertex = 0; vertex < topology_->origin(); ++vertex) {
      if (has_arrivals(vertex, layers_done_)) wave_.push_back(vertex);
    }
    if (wave_.empty()) break;
    for (const int vertex : wave_) {
      spend(collect(vertex, completion));
      if (!within_limits()) return false;
    }
    for (const int vertex : wave_) {
      spend(commit(vertex));
      labels_ += stores_[vertex].size() - buckets_[vertex].first_new;
    }
    for (const int vertex : wave_) spend(announce(vertex, completion));
  }
  ++layers_done_;
  record_settled();
  last_layer_work_ = work_ - work_before;
  return true;
}

bool Sweep::within_limits() const {
  // Growing arrays hold up to twice what they need, and open buckets hold more again.
  const std::int64_t label_bytes = 3 * (rules_->layout().size * sizeof(LabelWord) + 16);
  const std::int64_t bytes = labels_ * label_bytes + 2 * announcements_ * sizeof(Announcement);
  return work_ <= effort_.most_work && bytes <= effort_.most_bytes;
}

/// No label of the bucket can get to these requests, so it does not matter whether a dominator is
/// barred from them (Feillet et al. 2004; Definition 3 of Jepsen et al. 2008).
void Sweep::mark_unreachable(int vertex) {
  std::vector<Word>& unreachable = buckets_[vertex].unreachable;
  unreachable.assign(rules_->layout().memory_words, 0);
  for (const Neighbour& neighbour : direction_->neighbours[vertex]) {
    if (layers_done_ * topology_->layer_width > neighbour.last_chance) {
      set_bit(unreachable.data(), neighbour.request);
    }
  }
}

/// Gathers the bucket's arrivals, less those that the labels stored so far make useless.
Work Sweep::collect(int vertex, const Completion& completion) {
  OpenBucket& bucket = buckets_[vertex];
  const LabelStore& store = stores_[vertex];
  const std::size_t stride = rules_->layout().size;
  mark_unreachable(vertex);
  Cost limit = bucket.ceiling - 1;
  if (completion.other != nullptr) {
    const Amount level = layers_done_ * topology_->layer_width;
    limit = std::min(limit, completion.limit - completion.other->least_completion(vertex, level));
  }
  bucket.order.clear();
  if (bucket.rows.size() < stride) bucket.rows.resize(stride);
  LabelWord* next = bucket.rows.data();
  Work work = 100;
  for_each_arrival(vertex, layers_done_, limit, next, work, [&] {
    if (completion.other != nullptr) {
      // Every path through a label that has no completion within the limit is beyond it.
      rules_->visit(vertex, next);
      if (completion.other->find_partner(vertex, next, completion.limit, false, work).index < 0)
        return;
    }
    if (effort_.cost_decides) {
      limit = next[LabelLayout::kCost] - 1;
    } else if (store.dominates(next, bucket.unreachable.data(), 0, work)) {
      return;
    }
    const std::size_t kept = bucket.order.size() + 1;
    bucket.order.emplace_back(next[LabelLayout::kCost], kept - 1);
    if (bucket.rows.size() < (kept + 1) * stride) bucket.rows.resize(2 * (kept + 1) * stride);
    next = bucket.rows.data() + kept * stride;
  });
  inboxes_[layers_done_ * vertices_ + vertex].clear();
  return work;
}

/// Stores the arrivals cheapest first, so that each meets all of its possible dominators.
Work Sweep::commit(int vertex) {
  OpenBucket& bucket = buckets_[vertex];
  LabelStore& store = stores_[vertex];
  const std::size_t stride = rules_->layout().size;
  const auto row = [&](int index) { return bucket.rows.data() + index * stride; };
  std::sort(bucket.order.begin(), bucket.order.end(), [&](const auto& one, const auto& other) {
    if (one.first != other.first) return one.first < other.first;
    return std::pair{row(one.second)[LabelLayout::kMain], one.second} <
           std::pair{row(other.second)[LabelLayout::kMain], other.second};
  });
  bucket.first_new = store.size();
  Work work = 40 * static_cast<Work>(bucket.order.size());
  for (const auto& [cost, index] : bucket.order) {
    LabelWord* label = row(index);
    if (store.dominates(label, bucket.unreachable.data(), bucket.first_new, work)) continue;
    rules_->visit(vertex, label);
    store.add(label);
    lower_ceiling(bucket, label);
    work += 80;
    if (store.size() - bucket.first_new == effort_.labels_per_bucket) break;
  }
  return work;
}

/// A label with no side level and no memory that matters dominates every label of a later layer
/// that costs as much as it does with all its pending penalties paid.
void Sweep::lower_ceiling(OpenBucket& bucket, const LabelWord* label) const {
  const LabelLayout& layout = rules_->layout();
  Cost cost = label[LabelLayout::kCost];
  if (cost >= bucket.next_ceiling) return;
  if (!effort_.cost_decides) {
    if (layout.sides > 0) return;
    for (int word = 0; word < layout.memory_words; ++word) {
      if ((bits(label + layout.memory)[word] & ~bucket.unreachable[word]) != 0) return;
    }
    const CutCounters& counters = rules_->counters();
    counters.for_each_count(bits(label + layout.counts),
                            [&](int guard, int) { cost += counters.field(guard).penalty; });
  }
  bucket.next_ceiling = std::min(bucket.next_ceiling, cost);
}

/// Tells the buckets that the vertex's newest run can reach.
Work Sweep::announce(int vertex, const Completion& completion) {
  const LabelStore& store = stores_[vertex];
  const int begin = buckets_[vertex].first_new;
  if (begin == store.size()) return 0;
  Cost cheapest = kNoLimit;
  Amount lowest = kNoLimit;
  Amount highest = 0;
  for (int index = begin; index < store.size(); ++index) {
    cheapest = std::min(cheapest, store[index][LabelLayout::kExitCost]);
    lowest = std::min(lowest, store[index][LabelLayout::kMain]);
    highest = std::max(highest, store[index][LabelLayout::kMain]);
  }
  for (const int index : exits_[vertex]) {
    const Move& move = direction_->moves[index];
    const Cost cost = cheapest + rules_->cost_of(move);
    const Amount first = move.main.from(lowest);
    if (first > move.main.ceiling || cost >= buckets_[move.to].ceiling) continue;
    if (completion.other != nullptr &&
        cost + completion.other->least_completion(move.to, first) > completion.limit) {
      continue;
    }
    const Amount last = std::min(move.main.from(highest), move.main.ceiling);
    for (int layer = topology_->layer_of(first); layer * topology_->layer_width <= last; ++layer) {
      inboxes_[layer * vertices_ + move.to].push_back({index, begin, store.size()});
      ++announcements_;
    }
  }
  return 8 * static_cast<Work>(exits_[vertex].size());
}

void Sweep::record_settled() {
  for (int vertex = 0; vertex < vertices_; ++vertex) {
    settled_.push_back({stores_[vertex].size(), stores_[vertex].least_cost()});
    buckets_[vertex].ceiling = buckets_[vertex].next_ceiling;
  }
}

std::vector<int> Sweep::moves_to(int vertex, int index) const {
  std::vector<int> moves;
  while (vertex != topology_->origin()) {
    const LabelWord* label = stores_[vertex][index];
    moves.push_back(move_of(label));
    vertex = direction_->moves[moves.back()].from;
    index = parent_of(label);
  }
  return moves;
}

}  // namespace routeproof
