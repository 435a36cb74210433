#pragma once

#include <iosfwd>
#include <memory>
#include <vector>

#include "base/tuning.hpp"
#include "formulation/prices.hpp"
#include "formulation/relaxation.hpp"
#include "model/instance.hpp"

namespace routeproof::testing {

/// All that one pricing call needs, so that it can be saved, replayed and profiled alone.
struct PricingCall {
  Graph graph;
  std::shared_ptr<const OpenArcs> open;
  Relaxation relaxation;
  Cost constant = 0;
  std::vector<Cost> arc_costs;
  std::vector<RankOneCut> cuts;
  std::vector<Cost> penalties;

  [[nodiscard]] Prices prices() const { return {constant, arc_costs, cuts, penalties}; }
  /// Of any path, straight from the definition.
  [[nodiscard]] Cost reduced_cost(const std::vector<int>& path) const;
};

void save(const PricingCall& call, std::ostream& out);
PricingCall load_pricing_call(std::istream& in);

/// The exact calls that raise the root's bound, for the first vehicle type.
std::vector<PricingCall> record_root_calls(const Instance& instance, const Tuning& tuning);

/// On a random problem's graph: random prices, neighbourhoods, closed arcs, and cuts with any set,
/// weights, denominator and memory.
PricingCall random_pricing_call(std::uint64_t seed, int most_customers);

}  // namespace routeproof::testing
