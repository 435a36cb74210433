#include "routeproof/pricer.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <random>
#include <set>

namespace routeproof::pricing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

class Dice {
 public:
  explicit Dice(int seed) : engine_(seed) {}
  int from(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
  bool one_in(int count) { return from(1, count) == 1; }

 private:
  std::mt19937 engine_;
};

/// In quarters, which doubles add without error.
Resource random_resource(Dice& dice, std::size_t arcs) {
  Resource resource;
  const int least_use = dice.from(0, 4);
  const bool has_windows = dice.one_in(2);
  for (std::size_t arc = 0; arc < arcs; ++arc) {
    resource.use.push_back(dice.from(least_use, 3 * least_use + 1) / 4.0);
    if (!has_windows) continue;
    resource.low.push_back(dice.one_in(2) ? 0 : dice.from(0, 24) / 4.0);
    resource.high.push_back(dice.one_in(4) ? kUnlimited : resource.low.back() + dice.from(0, 9));
  }
  resource.limit = dice.one_in(4) ? kUnlimited : dice.one_in(9) ? 1e18 : dice.from(0, 60) / 4.0;
  return resource;
}

/// With loops, parallel arcs, arcs into the source and arcs straight to the sink.
Graph random_graph(Dice& dice) {
  Graph graph;
  graph.vertices = dice.one_in(4) ? dice.from(1, 4) : dice.from(5, 7);
  graph.source = dice.from(0, graph.vertices - 1);
  graph.sink = dice.one_in(2) ? graph.source : dice.from(0, graph.vertices - 1);
  for (int count = dice.from(2, 5) * graph.vertices; count > 0; --count) {
    graph.arcs.push_back({dice.from(0, graph.vertices - 1), dice.from(0, graph.vertices - 1),
                          dice.from(-10, 100) / 7.0});
  }
  for (int count = dice.from(0, 3); count > 0; --count) {
    graph.resources.push_back(random_resource(dice, graph.arcs.size()));
  }
  return graph;
}

std::vector<int> some_inner_vertices(Dice& dice, const Graph& graph) {
  std::vector<int> chosen;
  for (int vertex = 0; vertex < graph.vertices; ++vertex) {
    if (vertex != graph.source && vertex != graph.sink && dice.one_in(2)) chosen.push_back(vertex);
  }
  return chosen;
}

Request random_request(Dice& dice, const Graph& graph) {
  Request request;
  const bool ng = dice.one_in(2);
  const bool prices_arcs = dice.one_in(3);
  for (int vertex = 0; vertex < graph.vertices; ++vertex) {
    request.duals.push_back(dice.from(-10, 60) / 3.0);
    if (ng) request.neighbourhoods.push_back(some_inner_vertices(dice, graph));
  }
  for (int arc = 0; arc < graph.arcs.size(); ++arc) {
    if (prices_arcs) request.arc_duals.push_back(dice.from(-3, 3));
    if (dice.one_in(12)) request.forbidden_arcs.push_back(arc);
  }
  for (int count = dice.from(0, 4); count > 0; --count) {
    request.cuts.push_back({some_inner_vertices(dice, graph), dice.from(-40, 0) / 3.0,
                            dice.one_in(20) ? 1 << 30 : dice.from(2, 4)});
  }
  request.max_paths = dice.from(1, 20);
  request.threshold = dice.one_in(4) ? kUnlimited : dice.from(-20, 5) + 0.001;
  request.heuristic_first = dice.one_in(4);
  return request;
}

/// The definitions of the header, applied to whole paths.
class Definition {
 public:
  Definition(const Graph& graph, const Request& request) : graph_(graph), request_(request) {}

  /// Whether the arcs are a path, or the beginning of one.
  [[nodiscard]] bool allows(const std::vector<int>& arcs) const {
    std::vector<int> visits;
    for (const int id : arcs) {
      const Arc& arc = graph_.arcs[id];
      if (!visits.empty() && (visits.back() == graph_.source || visits.back() == graph_.sink)) {
        return false;
      }
      if (arc.tail != (visits.empty() ? graph_.source : visits.back())) return false;
      if (std::ranges::count(request_.forbidden_arcs, id) > 0) return false;
      if (remembers(visits, arc.head)) return false;
      visits.push_back(arc.head);
    }
    return std::ranges::all_of(graph_.resources,
                               [&](const Resource& resource) { return fits(resource, arcs); });
  }

  [[nodiscard]] double reduced_cost(const std::vector<int>& arcs) const {
    double cost = graph_.source == graph_.sink ? 0 : -request_.duals[graph_.source];
    for (const int arc : arcs) {
      cost += graph_.arcs[arc].cost - request_.duals[graph_.arcs[arc].head];
      if (!request_.arc_duals.empty()) cost -= request_.arc_duals[arc];
    }
    for (const Cut& cut : request_.cuts) {
      double visits = 0;
      for (const int arc : arcs) visits += std::ranges::count(cut.vertices, graph_.arcs[arc].head);
      cost -= cut.dual * std::floor(visits / cut.k);
    }
    return cost;
  }

  /// Over the paths that begin with `arcs`, and are short enough that none may be left out.
  [[nodiscard]] double least_reduced_cost(std::vector<int> arcs = {}) const {
    const int at = arcs.empty() ? graph_.source : graph_.arcs[arcs.back()].head;
    if (!arcs.empty() && at == graph_.sink) return reduced_cost(arcs);
    double least = kUnlimited;
    if (arcs.size() == graph_.vertices - (graph_.source == graph_.sink ? 0 : 1)) return least;
    for (arcs.push_back(0); arcs.back() < graph_.arcs.size(); ++arcs.back()) {
      if (graph_.arcs[arcs.back()].tail != at || !allows(arcs)) continue;
      least = std::min(least, least_reduced_cost(arcs));
    }
    return least;
  }

 private:
  [[nodiscard]] bool remembers(const std::vector<int>& visits, int vertex) const {
    for (std::size_t at = visits.size(); at-- > 0;) {
      if (visits[at] == vertex) return true;
      if (request_.neighbourhoods.empty()) continue;
      if (std::ranges::count(request_.neighbourhoods[visits[at]], vertex) == 0) break;
    }
    return false;
  }

  static bool fits(const Resource& resource, const std::vector<int>& arcs) {
    double level = 0;
    for (const int arc : arcs) {
      if (!resource.high.empty() && level > resource.high[arc]) return false;
      level = std::max(level, resource.low.empty() ? 0 : resource.low[arc]) + resource.use[arc];
    }
    return level <= resource.limit;
  }

  const Graph& graph_;
  const Request& request_;
};

void expect_right(const Graph& graph, const Request& request, const Outcome& outcome) {
  const Definition definition(graph, request);
  std::set<std::vector<int>> distinct;
  for (const Path& path : outcome.paths) {
    EXPECT_TRUE(definition.allows(path.arcs));
    EXPECT_EQ(path.vertices.size(), path.arcs.size() + 1);
    EXPECT_EQ(path.vertices.back(), graph.sink);
    EXPECT_NEAR(path.reduced_cost, definition.reduced_cost(path.arcs), 1e-9);
    EXPECT_LT(path.reduced_cost, request.threshold);
    EXPECT_TRUE(distinct.insert(path.arcs).second);
  }
  EXPECT_LE(outcome.paths.size(), request.max_paths);
  EXPECT_TRUE(std::ranges::is_sorted(outcome.paths, {}, &Path::reduced_cost));
  if (!outcome.exhaustive) {
    EXPECT_TRUE(request.heuristic_first && !outcome.paths.empty());
    return;
  }
  const double best = outcome.paths.empty() ? request.threshold : outcome.paths[0].reduced_cost;
  EXPECT_LE(best, definition.least_reduced_cost() + 1e-9);
}

TEST(Pricer, AgreesWithBruteForce) {
  const char* seeds = std::getenv("ROUTEPROOF_SEEDS");
  int calls_with_paths = 0;
  const int count = seeds == nullptr ? 1000 : std::stoi(seeds);
  for (int seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Graph graph = random_graph(dice);
    Pricer pricer(graph);
    for (int call = 0; call < 4; ++call) {
      const Request request = random_request(dice, graph);
      const Outcome outcome = pricer.price(request);
      expect_right(graph, request, outcome);
      calls_with_paths += outcome.paths.empty() ? 0 : 1;
    }
  }
  EXPECT_GE(calls_with_paths, count);
}

/// The vertices lie on a line, the depot at 0, and an arc costs its length.
Graph line(int vertices) {
  Graph graph{vertices, 0, 0, {}, {}};
  for (int tail = 0; tail < vertices; ++tail) {
    for (int head = 0; head < vertices; ++head) {
      if (tail != head) graph.arcs.push_back({tail, head, 1.0 * std::abs(tail - head)});
    }
  }
  return graph;
}

Request with_duals(std::vector<double> duals) {
  Request request;
  request.duals = std::move(duals);
  return request;
}

// The first neighbourhoods hold all the vertices of the graphs above; these outgrow them.
TEST(Pricer, GrowsNeighbourhoodsUntilTheBestPathIsElementary) {
  for (int seed = 0; seed < 2; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Graph graph = line(12);
    graph.resources.push_back({std::vector(graph.arcs.size(), 1.0), {}, {}, 4});
    Request request = with_duals(std::vector(12, 0.0));
    request.duals[dice.from(1, 2)] = dice.from(100, 200);
    request.duals[dice.from(10, 11)] = dice.from(100, 200);
    Pricer pricer(graph);
    Request relaxed = request;
    relaxed.neighbourhoods = pricer.nearest(8);
    const Outcome elementary = pricer.price(request);
    expect_right(graph, request, elementary);
    EXPECT_LT(pricer.price(relaxed).paths.at(0).reduced_cost, elementary.paths.at(0).reduced_cost);
  }
}

TEST(Pricer, HoldsDecimalsExactly) {
  Pricer pricer({2, 0, 0, {{0, 1, 1}, {1, 0, 1}}, {{{0.1, 0.2}, {}, {}, 0.3}}});
  EXPECT_THAT(pricer.price(with_duals({0, 5})).paths.at(0).vertices, ElementsAre(0, 1, 0));
}

TEST(Pricer, SaysThatAStoppedSearchWasNotExhaustiveAndCanGoOn) {
  Pricer pricer(line(6));
  const Request request = with_duals({0, 9, 9, 9, 9, 9});
  Request late = request;
  late.time_limit = 0;
  EXPECT_FALSE(pricer.price(late).exhaustive);
  Request stopped = request;
  stopped.should_stop = [] { return true; };
  EXPECT_FALSE(pricer.price(stopped).exhaustive);
  const Outcome outcome = pricer.price(request);
  EXPECT_TRUE(outcome.exhaustive);
  EXPECT_EQ(outcome.paths.at(0).reduced_cost, 10 - 45);
}

TEST(Pricer, NamesTheNearestVertices) {
  EXPECT_THAT(Pricer(line(6)).nearest(3)[1], ElementsAre(1, 2, 3));
}

TEST(Pricer, NamesTheFaultInBadInput) {
  const auto expect_fault = [](const char* message, void (*damage)(Graph&, Request&)) {
    Graph graph = line(3);
    graph.resources.push_back({std::vector(6, 1.0), std::vector(6, 0.0), std::vector(6, 9.0)});
    Request request = with_duals({0, 0, 0});
    damage(graph, request);
    EXPECT_THAT([&] { Pricer(graph).price(request); },
                ThrowsMessage<InputError>(HasSubstr(message)));
  };
  expect_fault("the sink 3", [](Graph& graph, Request&) { graph.sink = 3; });
  expect_fault("arc 1: there is no vertex 7", [](Graph& g, Request&) { g.arcs[1].head = 7; });
  expect_fault("arc 0: its cost is inf", [](Graph& g, Request&) { g.arcs[0].cost = kUnlimited; });
  expect_fault("use has 0 figures", [](Graph& g, Request&) { g.resources[0].use.clear(); });
  expect_fault("arc 2: its use is -1", [](Graph& g, Request&) { g.resources[0].use[2] = -1; });
  expect_fault("from 10 to 9", [](Graph& g, Request&) { g.resources[0].low[0] = 10; });
  expect_fault("could hold more", [](Graph& g, Request&) { g.resources[0].use[0] = 1e17; });
  expect_fault("2 duals and 3 vertices", [](Graph&, Request& r) { r.duals.pop_back(); });
  expect_fault("vertex 1: its dual is nan", [](Graph&, Request& r) { r.duals[1] = NAN; });
  expect_fault("cut 0: its dual is 1", [](Graph&, Request& r) { r.cuts = {{{1, 2}, 1}}; });
  expect_fault("source or the sink", [](Graph&, Request& r) { r.cuts = {{{0, 2}, -1}}; });
  expect_fault("vertex 2 is repeated", [](Graph&, Request& r) { r.cuts = {{{2, 2}, -1}}; });
  expect_fault("forbidden arc 6", [](Graph&, Request& r) { r.forbidden_arcs = {6}; });
  expect_fault("1 neighbourhoods", [](Graph&, Request& r) { r.neighbourhoods = {{1}}; });
}

}  // namespace
}  // namespace routeproof::pricing
