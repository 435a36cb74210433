#include "reduction/enumeration.hpp"

#include <algorithm>
#include <array>

#include "base/random.hpp"

namespace routeproof {
namespace {

constexpr int kLabelsPerTask = 32;
constexpr int kTasksPerBatch = 64;

/// An enumeration label is a pricing label, whose memory is all that it has visited, followed by
/// these words.
struct Extras {
  int true_cost = 0;
  int omitted = 0;  ///< The levels of the resources that pricing leaves out.
  int key = 0;      ///< The vertex, then the coefficient in each decision.
  int size = 0;
};

/// How to get back to the source from a label of an earlier generation.
struct Trace {
  int parent = 0;
  int arc = 0;
};

/// The labels with the same number of stops, none of which dominates another. Of labels that are
/// alike, the first stays.
class Generation {
 public:
  Generation(const LabelLayout& layout, const Extras& extras) : layout_(layout), extras_(extras) {}

  [[nodiscard]] int size() const { return static_cast<int>(links_.size()); }
  [[nodiscard]] bool alive(int index) const { return links_[index].alive; }
  [[nodiscard]] const LabelWord* operator[](int index) const {
    return rows_.data() + static_cast<std::size_t>(index) * extras_.size;
  }
  [[nodiscard]] std::int64_t bytes() const {
    return static_cast<std::int64_t>(rows_.capacity() * sizeof(LabelWord) * 2);
  }

  void clear() {
    rows_.clear();
    links_.clear();
    std::fill(heads_.begin(), heads_.end(), -1);
  }

  /// At the sink, resources no longer matter.
  void add(const LabelWord* label, bool at_sink) {
    if (links_.size() >= heads_.size()) grow();
    const std::uint64_t hash = hash_of(label);
    int& head = heads_[hash & (heads_.size() - 1)];
    for (int at = head; at >= 0; at = links_[at].next) {
      if (links_[at].hash != hash || !alive(at) || !same_key((*this)[at], label)) continue;
      if (no_worse((*this)[at], label, at_sink)) return;
      if (no_worse(label, (*this)[at], at_sink)) links_[at].alive = false;
    }
    links_.push_back({hash, head, true});
    head = size() - 1;
    rows_.insert(rows_.end(), label, label + extras_.size);
  }

 private:
  struct Link {
    std::uint64_t hash;
    int next;
    bool alive;
  };

  void grow() {
    heads_.assign(std::max<std::size_t>(256, 4 * heads_.size()), -1);
    for (int at = 0; at < size(); ++at) {
      int& head = heads_[links_[at].hash & (heads_.size() - 1)];
      links_[at].next = head;
      head = at;
    }
  }

  [[nodiscard]] std::uint64_t hash_of(const LabelWord* label) const {
    std::uint64_t hash = 0;
    for (int at = layout_.memory; at < layout_.counts; ++at) hash = scramble(hash + label[at]);
    for (int at = extras_.key; at < extras_.size; ++at) hash = scramble(hash + label[at]);
    return hash;
  }

  [[nodiscard]] bool same_key(const LabelWord* one, const LabelWord* other) const {
    return std::equal(one + layout_.memory, one + layout_.counts, other + layout_.memory) &&
           std::equal(one + extras_.key, one + extras_.size, other + extras_.key);
  }

  [[nodiscard]] bool no_worse(const LabelWord* one, const LabelWord* other, bool at_sink) const {
    const auto all_lower = [&](int begin, int end) {
      return std::equal(one + begin, one + end, other + begin, std::less_equal<>());
    };
    if (one[extras_.true_cost] > other[extras_.true_cost]) return false;
    return at_sink || (one[LabelLayout::kMain] <= other[LabelLayout::kMain] &&
                       all_lower(LabelLayout::kSides, layout_.memory) &&
                       all_lower(extras_.omitted, extras_.key));
  }

  LabelLayout layout_;
  Extras extras_;
  std::vector<LabelWord> rows_;
  std::vector<Link> links_;
  std::vector<int> heads_;
};

Extras extras_of(const LabelRules& rules, int decisions) {
  const Topology& topology = rules.topology();
  Extras extras;
  extras.true_cost = rules.layout().size;
  extras.omitted = extras.true_cost + 1;
  extras.key = extras.omitted + static_cast<int>(topology.sides.size()) - topology.priced_sides;
  extras.size = extras.key + 1 + decisions;
  return extras;
}

/// Extends elementary paths stop by stop, in the order of their arcs, so that of paths that are
/// alike the lexicographically first stays. A certificate's checker can then repeat the list.
class Enumerator {
 public:
  Enumerator(const Labelling& labelling, int type, std::span<const Flow> decisions, Cost room)
      : rules_(labelling.rules()),
        topology_(rules_.topology()),
        forward_(topology_.directions[kForward]),
        backward_(labelling.sweep(kBackward)),
        type_(type),
        decisions_(decisions),
        limit_(room - rules_.constant()),
        extras_(extras_of(rules_, static_cast<int>(decisions.size()))),
        current_(rules_.layout(), extras_),
        coming_(rules_.layout(), extras_),

        exits_(topology_.graph.vertices()) {}

  Enumeration run(const EnumerationLimits& limits, Meter& meter) {
    list_exits();
    std::vector<LabelWord> first(extras_.size);
    rules_.start(kForward, first.data());
    first[extras_.key] = topology_.origin();
    current_.add(first.data(), false);
    while (current_.size() > 0) {
      for (int begin = 0; begin < current_.size(); begin += kLabelsPerTask * kTasksPerBatch) {
        expand(begin, std::min(current_.size(), begin + kLabelsPerTask * kTasksPerBatch), meter);
        if (!within(limits)) return {std::nullopt, labels()};
      }
      std::swap(current_, coming_);
      coming_.clear();
    }
    Columns routes;
    routes.reserve(ends_.size());
    for (const int end : ends_) {
      routes.push_back(column_ending_at(end));
      meter.charge(600);
    }
    return {std::move(routes), labels()};
  }

 private:
  /// A move, with the least that a path costs from its start on.
  struct Exit {
    int move;
    Cost least_rest;
  };

  void list_exits() {
    for (int index = 0; index < forward_.moves.size(); ++index) {
      const Move& move = forward_.moves[index];
      if (move.main.floor > move.main.ceiling) continue;
      const Cost rest = rules_.cost_of(move) + backward_.least_completion(move.to, move.main.floor);
      exits_[move.from].push_back({index, rest});
    }
  }

  [[nodiscard]] std::int64_t labels() const {
    return static_cast<std::int64_t>(traces_.size()) + coming_.size();
  }

  [[nodiscard]] bool within(const EnumerationLimits& limits) const {
    const std::int64_t bytes =
        current_.bytes() + coming_.bytes() + labels() * 3 * sizeof(Trace) + route_bytes_;
    return labels() <= limits.labels && ends_.size() <= limits.routes && bytes <= limits.bytes;
  }

  /// Threads extend parts of the labels [begin, end). The results are taken in in order.
  void expand(int begin, int end, Meter& meter) {
    const int first_trace = static_cast<int>(traces_.size()) - begin;
    for (int index = begin; index < end; ++index) record(index);
    const int parts = (end - begin - 1) / kLabelsPerTask + 1;
    meter.spread(parts, 500 * Work{end - begin}, [&](int part, Meter& own) {
      std::vector<LabelWord> made = std::move(made_[part]);
      made.clear();
      const int first = begin + part * kLabelsPerTask;
      for (int index = first; index < std::min(end, first + kLabelsPerTask); ++index) {
        if (current_.alive(index))
          own.charge(extend_all(current_[index], first_trace + index, made));
      }
      made_[part] = std::move(made);
    });
    for (int part = 0; part < parts; ++part) {
      for (std::size_t at = 0; at < made_[part].size(); at += extras_.size) {
        const LabelWord* label = &made_[part][at];
        coming_.add(label, label[extras_.key] == topology_.goal());
        meter.charge(250);
      }
    }
  }

  void record(int index) {
    const LabelWord* label = current_[index];
    if (current_.alive(index) && label[extras_.key] == topology_.goal()) {
      ends_.push_back(static_cast<int>(traces_.size()));
      route_bytes_ += 200 + 8 * stops_of(label);
    }
    traces_.push_back({parent_of(label), move_of(label)});
  }

  Work extend_all(const LabelWord* label, int trace, std::vector<LabelWord>& made) const {
    const std::vector<Exit>& exits = exits_[label[extras_.key]];
    Work work = 20 + static_cast<Work>(exits.size());
    std::size_t size = made.size();
    made.resize(size + extras_.size);
    for (const Exit& exit : exits) {
      if (label[LabelLayout::kExitCost] + exit.least_rest > limit_) continue;
      if (!extend(label, exit.move, &made[size], work)) continue;
      made[size + LabelLayout::kParent] = LabelWord{forward_.moves[exit.move].arc} << 32 | trace;
      size += extras_.size;
      made.resize(size + extras_.size);
    }
    made.resize(size);
    return work;
  }

  [[nodiscard]] int stops_of(const LabelWord* label) const {
    int stops = 0;
    for (int at = rules_.layout().memory; at < rules_.layout().counts; ++at) {
      stops += std::popcount(bits(label)[at]);
    }
    return stops;
  }

  /// Makes `next`, unless it is infeasible or has no completion within the room.
  bool extend(const LabelWord* label, int index, LabelWord* next, Work& work) const {
    const Move& move = forward_.moves[index];
    const LabelLayout& layout = rules_.layout();
    const Amount level = move.main.from(label[LabelLayout::kMain]);
    work += 10;
    if (level > move.main.ceiling) return false;
    const Cost completion = backward_.least_completion(move.to, level);
    if (label[LabelLayout::kExitCost] + rules_.cost_of(move) + completion > limit_) return false;
    if (!rules_.extend(forward_, index, label, next)) return false;
    if (!extend_omitted(label, index, next)) return false;
    std::copy_n(label + layout.memory, layout.memory_words, next + layout.memory);
    const int left = topology_.graph.request_of[move.from];
    if (left != kNoRequest) set_bit(bits(next + layout.memory), left);
    rules_.visit(move.to, next);
    work += 120 + 15 * layout.count_words;
    if (backward_.find_partner(move.to, next, limit_, false, work).index < 0) return false;

    next[extras_.true_cost] = label[extras_.true_cost] + topology_.graph.arcs[move.arc].cost;
    next[extras_.key] = move.to;
    for (int at = extras_.key + 1; const Flow& decision : decisions_) {
      next[at] = label[at] + static_cast<int>(decision.counts(topology_.graph, type_, move.arc));
      ++at;
    }
    return true;
  }

  bool extend_omitted(const LabelWord* label, int index, LabelWord* next) const {
    const Step* step =
        forward_.side_steps.data() + index * topology_.sides.size() + topology_.priced_sides;
    for (int at = extras_.omitted; at < extras_.key; ++at, ++step) {
      next[at] = step->from(label[at]);
      if (next[at] > step->ceiling) return false;
    }
    return true;
  }

  [[nodiscard]] ColumnPtr column_ending_at(int end) const {
    std::vector<int> arcs;
    for (int trace = end; trace != 0; trace = traces_[trace].parent) {
      arcs.push_back(traces_[trace].arc);
    }
    return make_column(topology_.graph, type_, {arcs.rbegin(), arcs.rend()});
  }

  const LabelRules& rules_;
  const Topology& topology_;
  const Direction& forward_;
  const Sweep& backward_;
  int type_;
  std::span<const Flow> decisions_;
  Cost limit_;
  Extras extras_;
  Generation current_;
  Generation coming_;
  std::array<std::vector<LabelWord>, kTasksPerBatch> made_;
  std::vector<std::vector<Exit>> exits_;
  std::vector<Trace> traces_;
  std::vector<int> ends_;
  std::int64_t route_bytes_ = 0;
};

}  // namespace

Enumeration enumerate_routes(const Labelling& labelling, int type, std::span<const Flow> decisions,
                             Cost room, const EnumerationLimits& limits, Meter& meter) {
  return Enumerator(labelling, type, decisions, room).run(limits, meter);
}

}  // namespace routeproof
