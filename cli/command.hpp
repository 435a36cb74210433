#pragma once

#include <functional>
#include <string>

#include "routeproof/solve.hpp"

namespace routeproof {

/// Solves on the cluster that `--cluster` names. Only the Python package has one to give.
using ClusterSolver =
    std::function<Result(const std::string&, const Problem&, const SolveOptions&)>;

/// Runs the routeproof command, and returns its exit code. Throws nothing.
int run_command(int argc, char** argv, const ClusterSolver& on_cluster = {});

}  // namespace routeproof
