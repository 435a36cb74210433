#pragma once

#include <functional>
#include <optional>

#include "base/statistics.hpp"
#include "base/tuning.hpp"
#include "formulation/witness.hpp"
#include "model/solution.hpp"

namespace routeproof {

/// How far a search has come. Costs are the instance's.
struct SearchState {
  std::optional<Solution> best;
  /// No plan costs less. Above the cutoff once the search has shown that none is within it.
  Cost bound = 0;
  bool finished = false;
  bool out_of_memory = false;
  std::int64_t nodes = 0;
  std::int64_t open_nodes = 0;
  std::optional<double> root_bound_before_cuts;
  std::optional<double> root_bound;
};

struct SearchRequest {
  Tuning tuning;
  std::uint64_t seed = 0;
  std::optional<Solution> initial;
  Cost cutoff = kNoLimit;
  bool root_only = false;
  bool has_deadline = false;  ///< If the proof runs out of memory, the heuristic gets the rest.
  std::int64_t memory_bytes = std::int64_t{4} << 30;
  StopSignal stop;
  /// Called often. Returning false stops the search.
  std::function<bool(const SearchState&)> on_progress;
  Witness* witness = nullptr;
};

/// Finds the cheapest plan within the cutoff, and proves it.
SearchState search(const Instance& instance, const SearchRequest& request, Statistics& statistics);

}  // namespace routeproof
