#include "branching/clusters.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace routeproof {
namespace {

constexpr double kSeparation = 1.25;
constexpr std::size_t kLeastMembers = 3;

std::vector<std::tuple<Cost, int, int>> links_by_cost(const Formulation& formulation) {
  const std::vector<BitSet> near = formulation.neighbourhoods(std::min(40, formulation.requests()));
  std::vector<std::tuple<Cost, int, int>> links;
  for (const Graph& graph : formulation.graphs) {
    for (const Arc& arc : graph.arcs) {
      const int from = graph.request_of[arc.tail];
      const int to = graph.request_of[arc.head];
      if (from != kNoRequest && near[from].contains(to)) links.emplace_back(arc.cost, from, to);
    }
  }
  std::sort(links.begin(), links.end());
  return links;
}

}  // namespace

std::vector<BitSet> find_clusters(const Formulation& formulation) {
  struct Group {
    std::vector<int> members;
    Cost longest_link = 0;
  };
  std::vector<Group> groups;
  std::vector<int> group_of(formulation.requests());
  std::iota(group_of.begin(), group_of.end(), 0);
  groups.reserve(group_of.size());
  for (const int request : group_of) groups.push_back({{request}});

  std::vector<BitSet> clusters;
  for (const auto& [cost, from, to] : links_by_cost(formulation)) {
    const int kept = group_of[from];
    const int merged = group_of[to];
    if (kept == merged) continue;
    for (const Group* group : {&groups[kept], &groups[merged]}) {
      const bool apart =
          static_cast<double>(cost) > kSeparation * static_cast<double>(group->longest_link);
      if (apart && group->members.size() >= kLeastMembers) {
        clusters.push_back(BitSet::of(formulation.requests(), group->members));
      }
    }
    for (const int member : groups[merged].members) {
      group_of[member] = kept;
      groups[kept].members.push_back(member);
    }
    groups[kept].longest_link = cost;
  }
  return clusters;
}

}  // namespace routeproof
