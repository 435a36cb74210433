#include "api/pricer_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "model/decimal.hpp"

namespace routeproof::pricing {
namespace {

/// One resource in integers.
struct ScaledResource {
  std::vector<Usage> usages;  ///< By given arc. One that no path can take has `low` above `high`.
  int decimals = 0;
};

ScaledResource in_integers(const Resource& resource) {
  Precision precision;
  const std::vector<double> limit{resource.limit};
  for (const auto* figures : {&resource.use, &resource.low, &resource.high, &limit}) {
    for (const double figure : *figures) {
      if (std::isfinite(figure)) precision.include(figure);
    }
  }
  const auto units = [&](double figure) { return to_units(figure, precision.decimals()); };
  ScaledResource scaled{{}, precision.decimals()};
  for (std::size_t arc = 0; arc < resource.use.size(); ++arc) {
    const Wide use = units(resource.use[arc]);
    const Wide low = resource.low.empty() ? 0 : units(resource.low[arc]);
    const Wide high = std::min(units(resource.high.empty() ? kUnlimited : resource.high[arc]),
                               units(resource.limit) - use);
    scaled.usages.push_back(low > high ? Usage{1, 0, 0}
                                       : Usage{capped(low), capped(high), capped(use)});
  }
  return scaled;
}

/// Lowers the windows to what a path can hold, since the engine spreads its buckets up to the
/// horizon. Returns that.
Amount tighten(const routeproof::Graph& graph, std::vector<Usage>& usages) {
  Wide most_low = 0;
  Wide most_use = 0;
  std::vector<Amount> most_on_arrival(graph.vertices(), 0);
  for (std::size_t arc = 0; arc < usages.size(); ++arc) {
    const auto [low, high, use] = usages[arc];
    most_low = std::max<Wide>(most_low, low);
    most_use = std::max<Wide>(most_use, use);
    Amount& arrival = most_on_arrival[graph.arcs[arc].head];
    arrival = std::max(arrival, high + use);
  }
  const Amount reach = capped(most_low + most_use * longest_path(graph.requests));
  Amount horizon = 0;
  for (std::size_t arc = 0; arc < usages.size(); ++arc) {
    auto& [low, high, use] = usages[arc];
    high = std::max(low, std::min({high, most_on_arrival[graph.arcs[arc].tail], reach - use}));
    horizon = std::max(horizon, high + use);
  }
  return horizon;
}

/// Appends a resource to the graph's table by arc, then resource.
void add_resource(routeproof::Graph& graph, const std::vector<Usage>& usages, Amount horizon) {
  std::vector<Usage> table;
  for (int arc = 0; arc < usages.size(); ++arc) {
    for (int resource = 0; resource < graph.resource_count(); ++resource) {
      table.push_back(graph.usage(arc, resource));
    }
    table.push_back(usages[arc]);
  }
  graph.usages = std::move(table);
  graph.resources.push_back({.horizon = horizon});
}

void add_given_resource(EngineGraph& engine, const ScaledResource& scaled) {
  std::vector<Usage> usages;
  usages.reserve(engine.given_arc.size());
  for (const int arc : engine.given_arc) usages.push_back(scaled.usages[arc]);
  const Amount horizon = tighten(engine.graph, usages);
  if (horizon > kLargestTotal) {
    throw InputError(
        fmt::format("resource {}: a path could hold more than {:g}, which is the limit at {} "
                    "decimals; give it a limit, or use larger units or fewer decimals",
                    engine.graph.resource_count(), from_units(kLargestTotal, scaled.decimals),
                    scaled.decimals));
  }
  add_resource(engine.graph, usages, horizon);
}

/// Without this, a cycle that uses nothing would never end. No elementary path is lost.
void count_arcs_if_needed(routeproof::Graph& graph) {
  for (int resource = 0; resource < graph.resource_count(); ++resource) {
    if (bounds_path_length(graph, resource)) return;
  }
  add_resource(graph, std::vector(graph.arcs.size(), Usage{0, graph.requests, 1}),
               graph.requests + 1);
}

void add_vertices(EngineGraph& engine, const Graph& given) {
  routeproof::Graph& graph = engine.graph;
  engine.request_of.assign(given.vertices, kNoRequest);
  for (int vertex = 0; vertex < given.vertices; ++vertex) {
    if (vertex == given.source || vertex == given.sink) continue;
    engine.request_of[vertex] = graph.requests;
    graph.request_of.push_back(graph.requests++);
  }
  graph.request_of.insert(graph.request_of.end(), 2, kNoRequest);
}

void add_arcs(EngineGraph& engine, const Graph& given, const std::vector<ScaledResource>& scaled) {
  routeproof::Graph& graph = engine.graph;
  std::vector<std::tuple<int, int, int>> kept;
  for (int id = 0; id < given.arcs.size(); ++id) {
    const Arc& arc = given.arcs[id];
    const int tail = arc.tail == given.source ? graph.source() : engine.request_of[arc.tail];
    const int head = arc.head == given.sink ? graph.sink() : engine.request_of[arc.head];
    const bool closed = std::ranges::any_of(scaled, [&](const ScaledResource& resource) {
      return resource.usages[id].low > resource.usages[id].high;
    });
    if (closed || tail == kNoRequest || head == kNoRequest || tail == head) continue;
    if (tail == graph.source() && head == graph.sink()) {
      engine.direct_arcs.push_back(id);
    } else {
      kept.emplace_back(tail, head, id);
    }
  }
  std::ranges::sort(kept);
  for (const auto& [tail, head, id] : kept) {
    graph.arcs.push_back({tail, head, 0});
    engine.given_arc.push_back(id);
  }
}

double reduced_arc_cost(const Graph& given, const Request& request, int id) {
  const Arc& arc = given.arcs[id];
  double cost = arc.cost - request.duals[arc.head];
  if (arc.tail == given.source && given.source != given.sink) cost -= request.duals[arc.tail];
  return request.arc_duals.empty() ? cost : cost - request.arc_duals[id];
}

double penalty_of(const Cut& cut) {
  return std::max(0.0, -cut.dual);
}

RankOneCut with_full_memory(const EngineGraph& engine, const Cut& cut) {
  RankOneCut full{{}, cut.k, {BitSet::full(engine.graph.requests), {}}};
  for (const int vertex : cut.vertices) full.members.push_back({engine.request_of[vertex], 1});
  std::ranges::sort(full.members);
  return full;
}

}  // namespace

EngineGraph::EngineGraph(const Graph& given) {
  std::vector<ScaledResource> scaled;
  scaled.reserve(given.resources.size());
  for (const Resource& resource : given.resources) scaled.push_back(in_integers(resource));
  add_vertices(*this, given);
  add_arcs(*this, given, scaled);
  for (const ScaledResource& resource : scaled) add_given_resource(*this, resource);
  count_arcs_if_needed(graph);
}

EnginePrices::EnginePrices(const Graph& given, const EngineGraph& engine, const Request& request) {
  const int longest = longest_path(engine.graph.requests);
  double dearest_step = 1e-100;
  for (const int arc : engine.given_arc) {
    dearest_step = std::max(dearest_step, std::abs(reduced_arc_cost(given, request, arc)));
  }
  for (const Cut& cut : request.cuts) dearest_step += penalty_of(cut);
  const double dearest_path = dearest_step * (longest + 1);
  // A path and the threshold then stay below 2^57 each, and well within `kNoLimit` together.
  const double scale = std::ldexp(1.0, 56 - std::ilogb(dearest_path));
  const auto on_grid = [&](double cost) { return std::llround(cost * scale); };

  prices_.constant = -on_grid(std::clamp(request.threshold, -dearest_path, dearest_path));
  for (const int arc : engine.given_arc) {
    prices_.arcs.push_back(on_grid(reduced_arc_cost(given, request, arc)));
  }
  for (const Cut& cut : request.cuts) {
    if (cut.k > longest) continue;  // No path has so many visits.
    cuts_.push_back(with_full_memory(engine, cut));
    penalties_.push_back(on_grid(penalty_of(cut)));
  }
  prices_.cuts = cuts_;
  prices_.penalties = penalties_;
}

Path path_along(const Graph& given, const Request& request, std::vector<int> arcs) {
  Path path{{given.source}, std::move(arcs)};
  std::vector<int> visits(given.vertices);
  for (const int arc : path.arcs) {
    path.vertices.push_back(given.arcs[arc].head);
    path.cost += given.arcs[arc].cost;
    path.reduced_cost += reduced_arc_cost(given, request, arc);
    ++visits[given.arcs[arc].head];
  }
  for (const Cut& cut : request.cuts) {
    int count = 0;
    for (const int vertex : cut.vertices) count += visits[vertex];
    const int coefficient = count / cut.k;
    path.reduced_cost += penalty_of(cut) * coefficient;
  }
  return path;
}

}  // namespace routeproof::pricing
