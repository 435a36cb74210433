#pragma once

#include <functional>

#include "support/pricing_call.hpp"

namespace routeproof::testing {

/// The least reduced cost of any path, or 0 if none is negative. Textbook labelling from the
/// source, with one list of labels for each vertex and the dominance of Proposition 6.
Cost plain_least_reduced_cost(const PricingCall& call);

/// Calls `visit(arcs)` for every feasible elementary path, with no dominance at all.
void for_each_route(const PricingCall& call,
                    const std::function<void(const std::vector<int>&)>& visit);

}  // namespace routeproof::testing
