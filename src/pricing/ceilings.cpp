#include "pricing/ceilings.hpp"

namespace routeproof {

void Ceilings::reset(const LabelRules& rules, std::optional<Cost> band) {
  rules_ = &rules;
  band_ = band;
  grades_ = rules.layout().sides > 0 ? kMostGrades : 1;
  if (grades_ > 1) grades_per_level_ = grades_ / static_cast<double>(rules.side_limit(0) + 1);
  coming_.assign(rules.topology().graph.vertices(), {});
  settled_.assign(coming_.size() * grades_, kNoLimit);
}

/// A label with no memory that matters dominates every label of a later layer that has no lower
/// side level, and costs as much as it does with all its pending penalties paid. With one side
/// resource, every label of a higher grade has a higher level.
void Ceilings::lower_for(int vertex, const LabelWord* label, const Word* unreachable) {
  CostByGrade& costs = coming_[vertex].costs;
  const LabelLayout& layout = rules_->layout();
  const Cost cost = label[LabelLayout::kCost];
  const int grade = grade_of(label);
  if (cost >= costs[grade]) return;
  bool dominates = layout.sides <= 1;
  for (int word = 0; word < layout.memory_words; ++word) {
    dominates = dominates && (bits(label + layout.memory)[word] & ~unreachable[word]) == 0;
  }
  if (!dominates && !band_) return;
  Cost pending = 0;
  const CutCounters& counters = rules_->counters();
  counters.for_each_count(bits(label + layout.counts),
                          [&](int guard, int) { pending += counters.field(guard).penalty; });
  if (band_) costs.lower(grade, cost + *band_ + pending / 2);
  if (dominates) costs.lower(grade + layout.sides, cost + pending);
}

void Ceilings::finish_layer() {
  Cost* next = settled_.data();
  for (const Coming& each : coming_) {
    for (int grade = 0; grade < grades_; ++grade) *next++ = each.costs[grade];
  }
}

}  // namespace routeproof
