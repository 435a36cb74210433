#pragma once

#include "routeproof/problem.hpp"

namespace routeproof {

/// Throws an `InputError` that lists what is malformed. A problem without a plan is well formed.
void validate(const Problem& problem);

/// The length of the problem's lists of demand and capacity.
int load_dimensions(const Problem& problem);

}  // namespace routeproof
