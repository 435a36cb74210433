#pragma once

#include <cstdint>

namespace routeproof {

// The input is scaled to integers once, and everything that decides is computed on those.
using Cost = std::int64_t;
using Time = std::int64_t;
using Load = std::int64_t;
using Distance = std::int64_t;

/// For sums of products of the above.
__extension__ using Wide = __int128;

/// "No limit". A few of these can be added without overflow.
inline constexpr std::int64_t kNoLimit = std::int64_t{1} << 60;

/// No time, load or distance of a whole route, and no cost of a whole plan, exceeds this.
inline constexpr std::int64_t kLargestTotal = std::int64_t{1} << 50;

}  // namespace routeproof
