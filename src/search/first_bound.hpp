#pragma once

#include "model/instance.hpp"

namespace routeproof {

/// A weak bound that needs no pricing: each request costs at least its penalty or the cheapest road
/// into one of its customers.
Cost first_bound(const Instance& instance);

}  // namespace routeproof
