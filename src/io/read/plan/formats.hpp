#pragma once

#include "io/read/text/source.hpp"
#include "routeproof/read.hpp"

namespace routeproof::read {

/// A CVRPLIB solution: "Route #1: 3 1 2" lines and a cost.
Plan read_sol(Source& source, const Problem& problem);

/// A result in JSON, or any object with its "routes".
Plan read_json_plan(Source& source, const Problem& problem);

/// Either of them, by its content. Throws an `InputError` with all that is wrong.
Plan read_any_plan(Source& source, const Problem& problem);

}  // namespace routeproof::read
