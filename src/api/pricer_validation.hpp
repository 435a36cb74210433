#pragma once

#include "routeproof/pricer.hpp"

namespace routeproof::pricing {

/// Each throws an `InputError` that names the first fault.
void validate(const Graph& graph);
void validate(const Graph& graph, const Request& request);

}  // namespace routeproof::pricing
