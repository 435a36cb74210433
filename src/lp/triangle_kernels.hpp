#pragma once

#include <span>

#include "lp/padded_vector.hpp"

// Vector loops over a triangular matrix L with a unit diagonal. Its columns are zero down to the
// diagonal, and no shorter than the vectors.

namespace routeproof {

/// values = L⁻¹ values.
void substitute_forwards(std::span<const Doubles> columns, Doubles& values);

/// values = L⁻ᵀ values.
void substitute_backwards(std::span<const Doubles> columns, Doubles& values);

/// rest -= entry × column, then column += share × rest. Both are zero outside [begin, end).
void update_column(int begin, int end, double entry, double share, Doubles& rest, Doubles& column);

}  // namespace routeproof
