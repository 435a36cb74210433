#pragma once

#include <cstdint>

#include "base/tuning.hpp"

namespace routeproof::testing {

/// Random options, with limits so small that waves within a bucket, rollbacks, failed enumerations
/// and deep trees all happen on a handful of customers.
Tuning random_tuning(std::uint64_t seed);

}  // namespace routeproof::testing
