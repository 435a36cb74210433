#pragma once

#include <string>
#include <string_view>

#include "routeproof/solve.hpp"
#include "search/cluster.hpp"

// The two ends of a cluster, for the Python package.
namespace routeproof {

/// As `solve`, with the tree below the root solved by the cluster, if there is one.
Result solve_on(Cluster* cluster, const Problem& problem, const SolveOptions& options);

/// The result of a task. The options are the coordinator's, but for the worker's own limits,
/// interrupt and listener.
std::string run_task(const Problem& problem, const SolveOptions& options, std::string_view task);

}  // namespace routeproof
