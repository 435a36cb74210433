#pragma once

#include <vector>

#include "formulation/graph.hpp"
#include "formulation/prices.hpp"
#include "routeproof/pricer.hpp"

namespace routeproof::pricing {

/// A caller's graph in the form that the engine assumes: in integers, with the source and the sink
/// last, with only arcs that a path can take, and with a resource that keeps paths short.
struct EngineGraph {
  explicit EngineGraph(const Graph& given);

  routeproof::Graph graph;
  std::vector<int> request_of;  ///< By given vertex; `kNoRequest` for the source and the sink.
  std::vector<int> given_arc;   ///< By the engine's arc.
  /// Given arcs that are whole paths, from the source to the sink. The engine does not see them.
  std::vector<int> direct_arcs;
};

/// A request's duals in integers, shifted so that the paths below its threshold are the negative
/// ones. The grid is as fine as the longest path allows.
class EnginePrices {
 public:
  EnginePrices(const Graph& given, const EngineGraph& engine, const Request& request);
  EnginePrices(const EnginePrices&) = delete;
  EnginePrices& operator=(const EnginePrices&) = delete;

  [[nodiscard]] const Prices& prices() const { return prices_; }

 private:
  std::vector<RankOneCut> cuts_;
  std::vector<Cost> penalties_;
  Prices prices_;
};

/// The path along the given arcs, with its costs in the caller's units.
Path path_along(const Graph& given, const Request& request, std::vector<int> arcs);

}  // namespace routeproof::pricing
