#pragma once

#include <cstddef>

namespace routeproof::read {

// docs/input.md states these. They bound the memory and time that any file can cost.
inline constexpr std::size_t kMaxFileBytes = std::size_t{512} << 20;
inline constexpr int kMaxPlaces = 10'100;
inline constexpr int kMaxVehicles = 100'000;
inline constexpr int kMaxVehicleTypes = 1'000;
inline constexpr int kMaxLoadDimensions = 32;
inline constexpr int kMaxColumns = 16'384;
inline constexpr int kMaxNesting = 32;
inline constexpr std::size_t kMaxJsonValues = 2'000'000;       ///< Outside matrices.
inline constexpr std::size_t kMaxMatrixEntries = 210'000'000;  ///< In one problem.
inline constexpr double kMaxMagnitude = 1e15;
inline constexpr int kMaxErrors = 20;

}  // namespace routeproof::read
