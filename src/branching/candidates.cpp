#include "branching/candidates.hpp"

#include <algorithm>
#include <map>

#include "formulation/support_graph.hpp"

namespace routeproof {
namespace {

constexpr double kLeastFraction = 0.02;

double distance_from_half(double value) {
  return std::abs(value - std::floor(value) - 0.5);
}

/// Keeps the fractional ones, those nearest to a half first.
std::vector<Candidate> ranked(const std::map<Flow, double>& values) {
  std::vector<Candidate> candidates;
  for (const auto& [flow, value] : values) {
    if (distance_from_half(value) < 0.5 - kLeastFraction) candidates.push_back({flow, value});
  }
  std::stable_sort(candidates.begin(), candidates.end(), [](const auto& one, const auto& other) {
    return distance_from_half(one.value) < distance_from_half(other.value);
  });
  return candidates;
}

std::vector<Candidate> edge_candidates(const SupportGraph& support) {
  std::map<Flow, double> values;
  for (int request = 0; request < support.size(); ++request) {
    values[Flow::edge(request, kNoRequest)] = support.depot_flow[request];
    for (const auto& [other, flow] : support.edges[request])
      values[Flow::edge(request, other)] = flow;
  }
  return ranked(values);
}

/// From each request, the first set along the LP flow that is entered about one and a half times:
/// its boundary is crossed either twice, or at least four times.
std::vector<Candidate> set_candidates(const SupportGraph& support) {
  std::map<Flow, double> values;
  for (int seed = 0; seed < support.size(); ++seed) {
    GrowingSet set(support);
    std::vector<int> best;
    double best_entries = 1;
    for (int next = seed; next >= 0 && set.entries() < 2; next = set.closest_outside()) {
      set.toggle(next);
      if (set.size() < 2 || std::abs(set.entries() - 1.5) > std::abs(best_entries - 1.5) - 0.05)
        continue;
      best = set.members();
      best_entries = set.entries();
    }
    if (!best.empty()) values[Flow::entries(BitSet::of(support.size(), best))] = best_entries;
  }
  return ranked(values);
}

std::vector<Candidate> cluster_candidates(const SupportGraph& support,
                                          std::span<const BitSet> clusters) {
  std::map<Flow, double> values;
  for (const BitSet& cluster : clusters) {
    GrowingSet set(support);
    cluster.for_each([&](int request) { set.toggle(request); });
    values[Flow::entries(cluster)] = set.entries();
  }
  return ranked(values);
}

std::vector<Candidate> count_candidates(const Formulation& formulation,
                                        const LpSolution& solution) {
  std::map<Flow, double> values;
  for (const auto& [column, value] : solution) {
    values[Flow::routes(kAnyType)] += value;
    if (formulation.types() > 1) values[Flow::routes(column->type)] += value;
  }
  return ranked(values);
}

/// Whether a customer is served, and by which type.
std::vector<Candidate> visit_candidates(const Formulation& formulation,
                                        const LpSolution& solution) {
  std::map<Flow, double> values;
  for (const auto& [column, value] : solution) {
    for (const int customer : formulation.route_of(*column).customers) {
      values[Flow::visits(customer, kAnyType)] += value;
      if (formulation.types() > 1) values[Flow::visits(customer, column->type)] += value;
    }
  }
  return ranked(values);
}

}  // namespace

std::vector<std::vector<Candidate>> branching_candidates(const Formulation& formulation,
                                                         const LpSolution& solution,
                                                         std::span<const BitSet> clusters,
                                                         const Tuning& tuning) {
  const SupportGraph support(solution, formulation.requests());
  std::vector<std::vector<Candidate>> kinds;
  if (tuning.branch_on_fleet) {
    kinds.push_back(count_candidates(formulation, solution));
    kinds.push_back(visit_candidates(formulation, solution));
  }
  if (tuning.branch_on_edges) kinds.push_back(edge_candidates(support));
  if (tuning.branch_on_sets) kinds.push_back(set_candidates(support));
  if (tuning.branch_on_clusters) kinds.push_back(cluster_candidates(support, clusters));
  return kinds;
}

std::optional<Candidate> last_resort(const LpSolution& solution, std::span<const FlowRow> rows) {
  std::map<Flow, double> values;
  for (const auto& [column, value] : solution) {
    for (const int arc : column->arcs) values[Flow::arc(column->type, arc)] += value;
  }
  for (const FlowRow& row : rows) values.erase(row.flow);
  const auto best =
      std::min_element(values.begin(), values.end(), [](const auto& a, const auto& b) {
        return std::abs(a.second - 0.5) < std::abs(b.second - 0.5);
      });
  if (best == values.end()) return std::nullopt;
  return Candidate{best->first, std::min(best->second, 0.999)};
}

}  // namespace routeproof
