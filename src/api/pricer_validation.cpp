#include "api/pricer_validation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace routeproof::pricing {
namespace {

constexpr double kLargestCost = 1e100;
constexpr double kDualNoise = 1e-6;  // LP solvers get the sign of a dual wrong by up to this.

template <class... Figures>
void require(bool holds, fmt::format_string<Figures...> fault, Figures&&... figures) {
  if (!holds) throw InputError(fmt::format(fault, std::forward<Figures>(figures)...));
}

void check_vertex(const Graph& graph, int vertex, const char* owner, std::size_t index) {
  require(vertex >= 0 && vertex < graph.vertices,
          "{} {}: there is no vertex {}; they count from 0 to {}", owner, index, vertex,
          graph.vertices - 1);
}

void check_cost(double value, const char* owner, std::size_t index, const char* field) {
  require(std::abs(value) <= kLargestCost, "{} {}: its {} is {}, and must be within ±{}", owner,
          index, field, value, kLargestCost);
}

void check_resource(const Resource& resource, std::size_t index, std::size_t arcs) {
  const auto check_size = [&](const std::vector<double>& figures, const char* field) {
    require(figures.size() == arcs, "resource {}: {} has {} figures, and there are {} arcs", index,
            field, figures.size(), arcs);
  };
  check_size(resource.use, "use");
  if (!resource.low.empty()) check_size(resource.low, "low");
  if (!resource.high.empty()) check_size(resource.high, "high");
  require(resource.limit >= 0, "resource {}: its limit is {}, and must be zero or more", index,
          resource.limit);
  for (std::size_t arc = 0; arc < arcs; ++arc) {
    const double use = resource.use[arc];
    const double low = resource.low.empty() ? 0 : resource.low[arc];
    const double high = resource.high.empty() ? kUnlimited : resource.high[arc];
    require(use >= 0 && std::isfinite(use),
            "resource {}, arc {}: its use is {}, and must be finite and zero or more", index, arc,
            use);
    require(low >= 0 && std::isfinite(low) && low <= high,
            "resource {}, arc {}: its window is from {} to {}, and must have 0 <= low <= high",
            index, arc, low, high);
  }
}

void check_cut(const Graph& graph, const Cut& cut, std::size_t index) {
  require(cut.k >= 2, "cut {}: its k is {}, and must be 2 or more", index, cut.k);
  check_cost(cut.dual, "cut", index, "dual");
  require(cut.dual <= kDualNoise, "cut {}: its dual is {}, and must be zero or less", index,
          cut.dual);
  for (const int vertex : cut.vertices) {
    check_vertex(graph, vertex, "cut", index);
    require(vertex != graph.source && vertex != graph.sink,
            "cut {}: vertex {} is the source or the sink, which no cut may hold", index, vertex);
    require(std::ranges::count(cut.vertices, vertex) == 1, "cut {}: vertex {} is repeated", index,
            vertex);
  }
}

void check_duals(const Graph& graph, const Request& request) {
  require(request.duals.size() == graph.vertices,
          "there are {} duals and {} vertices; give one for each, the source and the sink included",
          request.duals.size(), graph.vertices);
  require(request.arc_duals.empty() || request.arc_duals.size() == graph.arcs.size(),
          "there are {} arc duals and {} arcs; give one for each", request.arc_duals.size(),
          graph.arcs.size());
  for (std::size_t vertex = 0; vertex < request.duals.size(); ++vertex) {
    check_cost(request.duals[vertex], "vertex", vertex, "dual");
  }
  for (std::size_t arc = 0; arc < request.arc_duals.size(); ++arc) {
    check_cost(request.arc_duals[arc], "arc", arc, "dual");
  }
}

}  // namespace

void validate(const Graph& graph) {
  require(std::min(graph.source, graph.sink) >= 0 &&
              std::max(graph.source, graph.sink) < graph.vertices,
          "the source is {} and the sink {}, and both must be among the {} vertices", graph.source,
          graph.sink, graph.vertices);
  for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc) {
    check_vertex(graph, graph.arcs[arc].tail, "arc", arc);
    check_vertex(graph, graph.arcs[arc].head, "arc", arc);
    check_cost(graph.arcs[arc].cost, "arc", arc, "cost");
  }
  for (std::size_t resource = 0; resource < graph.resources.size(); ++resource) {
    check_resource(graph.resources[resource], resource, graph.arcs.size());
  }
}

void validate(const Graph& graph, const Request& request) {
  check_duals(graph, request);
  for (std::size_t cut = 0; cut < request.cuts.size(); ++cut) {
    check_cut(graph, request.cuts[cut], cut);
  }
  for (const int arc : request.forbidden_arcs) {
    require(arc >= 0 && arc < graph.arcs.size(), "forbidden arc {} is not among the {} arcs", arc,
            graph.arcs.size());
  }
  require(request.neighbourhoods.empty() || request.neighbourhoods.size() == graph.vertices,
          "there are {} neighbourhoods and {} vertices; give one for each",
          request.neighbourhoods.size(), graph.vertices);
  for (std::size_t owner = 0; owner < request.neighbourhoods.size(); ++owner) {
    for (const int vertex : request.neighbourhoods[owner]) {
      check_vertex(graph, vertex, "neighbourhood", owner);
    }
  }
  require(request.max_paths >= 1, "max_paths is {}, and must be 1 or more", request.max_paths);
  require(!std::isnan(request.threshold), "the threshold must be a number");
  require(request.time_limit >= 0, "the time limit must be zero or more seconds");
}

}  // namespace routeproof::pricing
