#include "formulation/route_graph.hpp"

#include <algorithm>
#include <numeric>

namespace routeproof {
namespace {

using Kind = Resource::Kind;

/// Moves the resource to the front, where it becomes the main one.
void make_main(Graph& graph, int resource) {
  if (resource == 0) return;
  std::swap(graph.resources[0], graph.resources[resource]);
  for (std::size_t at = 0; at < graph.usages.size(); at += graph.resources.size()) {
    std::swap(graph.usages[at], graph.usages[at + resource]);
  }
}

/// Builds the graph of one vehicle type. Times count from the earliest departure.
///
/// A resource without windows is counted twice over, with a vertex's share split between the arc
/// in and the arc out. An arc and its reverse then use the same, which makes symmetry visible.
class GraphBuilder {
 public:
  GraphBuilder(const Instance& instance, const VehicleType& type)
      : instance_(instance), type_(type), customers_(instance.customer_count()) {
    const bool duration_is_deadline = type.max_duration != kNoLimit && !waiting_possible();
    deadline_ = std::min(type.arrival.close, instance.horizon) - type.departure.open;
    // Without waiting, leaving at once is as good as any other time.
    if (duration_is_deadline) deadline_ = std::min(deadline_, type.max_duration);
    windowed_ = instance.timed && (waiting_possible() || closes_early());
  }

  Graph build(bool count_stops, const StopSignal& stop) {
    graph_ = Graph{};
    graph_.requests = instance_.request_count();
    for (const Site& site : instance_.customers) graph_.request_of.push_back(site.request);
    graph_.request_of.insert(graph_.request_of.end(), 2, kNoRequest);
    graph_.fixed_cost = type_.fixed_cost;
    choose_resources(count_stops);
    for (int tail = 0; usable() && tail <= graph_.source(); ++tail) {
      stop.throw_if_requested();
      for (int head = 0; head < graph_.vertices(); ++head) {
        if (may_follow(tail, head)) add_arcs(tail, head);
      }
    }
    if (!windowed_) make_main(graph_, tightest_resource());
    return std::move(graph_);
  }

 private:
  [[nodiscard]] bool usable() const {
    return type_.max_count > 0 && type_.departure.open <= type_.departure.close &&
           type_.arrival.open <= type_.arrival.close && deadline_ >= 0;
  }

  [[nodiscard]] bool waiting_possible() const {
    return type_.arrival.open > type_.departure.open ||
           std::any_of(
               instance_.customers.begin(), instance_.customers.end(),
               [&](const Site& site) { return site.windows.back().open > type_.departure.open; });
  }

  [[nodiscard]] bool closes_early() const {
    return std::any_of(instance_.customers.begin(), instance_.customers.end(),
                       [&](const Site& site) {
                         return site.windows.back().close < type_.departure.open + deadline_;
                       });
  }

  [[nodiscard]] Load total_demand(int dimension) const {
    Load total = 0;
    for (const Site& site : instance_.customers) total += site.demand[dimension];
    return total;
  }

  void choose_resources(bool count_stops) {
    std::vector<Resource>& resources = graph_.resources;
    if (windowed_) resources.push_back({Kind::kTime, 0, deadline_});
    if (!windowed_ && instance_.timed) resources.push_back({Kind::kElapsed, 0, 2 * deadline_});
    if (windowed_ && type_.max_duration < deadline_) {
      graph_.duration = {0, type_.max_duration, type_.arrival.open - type_.departure.open};
    }
    for (int dimension = 0; dimension < instance_.load_dimensions; ++dimension) {
      if (type_.capacity[dimension] >= total_demand(dimension)) continue;
      resources.push_back({Kind::kLoad, dimension, 2 * type_.capacity[dimension]});
    }
    if (type_.max_distance != kNoLimit) {
      resources.push_back({Kind::kDistance, 0, 2 * type_.max_distance});
    }
    if (count_stops || resources.empty() || type_.max_stops < instance_.request_count()) {
      resources.push_back({Kind::kStops, 0, 2 * Amount{type_.max_stops}});
    }
  }

  [[nodiscard]] bool may_follow(int tail, int head) const {
    if (head == graph_.source() || graph_.request_of[tail] == graph_.request_of[head]) return false;
    return (tail >= customers_ || type_.serves[tail]) && (head >= customers_ || type_.serves[head]);
  }

  [[nodiscard]] int place_of(int vertex) const {
    if (vertex < customers_) return instance_.place_of(vertex);
    return vertex == graph_.source() ? type_.start : type_.end;
  }

  /// One arc for each road and each window of the tail.
  void add_arcs(int tail, int head) {
    type_.for_each_road(place_of(tail), place_of(head), [&](const Road& road) {
      if (tail == graph_.source() || !windowed_) {
        add_arc(tail, head, road, type_.departure);
        return;
      }
      for (const Interval& window : instance_.customers[tail].windows) {
        add_arc(tail, head, road, window);
      }
    });
  }

  /// An arc with an empty window on some resource is left out: no feasible route takes it.
  void add_arc(int tail, int head, const Road& road, const Interval& window) {
    const std::size_t first_usage = graph_.usages.size();
    for (const Resource& resource : graph_.resources) {
      const Usage usage = resource.kind == Kind::kTime ? timed_usage(tail, head, road, window)
                                                       : plain_usage(resource, tail, head, road);
      if (usage.low > usage.high) {
        graph_.usages.resize(first_usage);
        return;
      }
      graph_.usages.push_back(usage);
    }
    graph_.arcs.push_back({tail, head, type_.cost_of(road)});
  }

  [[nodiscard]] Usage timed_usage(int tail, int head, const Road& road,
                                  const Interval& window) const {
    const Time zero = type_.departure.open;
    const Time use = road.duration + (tail < customers_ ? instance_.customers[tail].service : 0);
    Time latest_arrival = deadline_;
    if (head < customers_) {
      latest_arrival = std::min(deadline_, instance_.customers[head].windows.back().close - zero);
    }
    return {std::max<Time>(window.open - zero, 0),
            std::min(window.close - zero, latest_arrival - use), use};
  }

  [[nodiscard]] Usage plain_usage(const Resource& resource, int tail, int head,
                                  const Road& road) const {
    Amount use = share(resource, tail) + share(resource, head);
    if (resource.kind == Kind::kElapsed) use += 2 * road.duration;
    if (resource.kind == Kind::kDistance) use += 2 * road.distance;
    return {share(resource, tail), resource.horizon - share(resource, head) - use, use};
  }

  [[nodiscard]] Amount share(const Resource& resource, int vertex) const {
    if (vertex >= customers_) return 0;
    const Site& site = instance_.customers[vertex];
    if (resource.kind == Kind::kElapsed) return site.service;
    if (resource.kind == Kind::kLoad) return site.demand[resource.dimension];
    return resource.kind == Kind::kStops ? 1 : 0;
  }

  /// The resource that runs out after the fewest arcs, each taken at its tail's cheapest exit.
  [[nodiscard]] int tightest_resource() const {
    std::vector<double> tightness(graph_.resource_count());
    for (int resource = 0; resource < graph_.resource_count(); ++resource) {
      std::vector<Amount> least(graph_.vertices(), kNoLimit);
      for (int arc = 0; arc < graph_.arcs.size(); ++arc) {
        Amount& at_tail = least[graph_.arcs[arc].tail];
        at_tail = std::min(at_tail, graph_.usage(arc, resource).use);
      }
      std::erase(least, kNoLimit);
      tightness[resource] = std::accumulate(least.begin(), least.end(), 0.0) /
                            static_cast<double>(graph_.resources[resource].horizon + 1);
    }
    return static_cast<int>(std::max_element(tightness.begin(), tightness.end()) -
                            tightness.begin());
  }

  const Instance& instance_;
  const VehicleType& type_;
  int customers_;
  Time deadline_ = 0;
  bool windowed_ = false;  ///< Time is more than a sum with a limit.
  Graph graph_;
};

/// The first resource that keeps paths short, or -1.
int length_bounding_resource(const Graph& graph) {
  for (int resource = 0; resource < graph.resource_count(); ++resource) {
    if (bounds_path_length(graph, resource)) return resource;
  }
  return -1;
}

}  // namespace

std::int64_t most_arcs(const Instance& instance) {
  std::size_t windows = 1;
  std::size_t most_windows = 1;
  for (const Site& site : instance.customers) {
    windows += site.windows.size();
    most_windows = std::max(most_windows, site.windows.size());
  }
  std::size_t links = 0;
  for (const VehicleType& type : instance.types)
    links = std::max(links, type.network->links.size());
  return static_cast<std::int64_t>(windows * (instance.customers.size() + 1) +
                                   links * most_windows);
}

Graph route_graph(const Instance& instance, int type, const StopSignal& stop) {
  GraphBuilder builder(instance, instance.types[type]);
  Graph graph = builder.build(false, stop);
  int bounding = length_bounding_resource(graph);
  if (bounding < 0) {
    // Cycles that use little or nothing must not loop: no route has more stops than requests.
    graph = builder.build(true, stop);
    bounding = length_bounding_resource(graph);
  }
  for (int resource = 1; resource < graph.resource_count(); ++resource) {
    graph.resources[resource].dispensable =
        resource != bounding && graph.resources[resource].kind == Kind::kLoad;
  }
  return graph;
}

}  // namespace routeproof
