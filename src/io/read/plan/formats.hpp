#pragma once

#include "io/read/text/source.hpp"
#include "routeproof/read.hpp"

namespace routeproof::read {

/// A CVRPLIB solution: "Route #1: 3 1 2" lines and a cost.
Plan read_sol(Source& source, const Problem& problem);

}  // namespace routeproof::read
