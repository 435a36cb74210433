#pragma once

#include <span>

#include "lp/padded_vector.hpp"

// The simplex's vector loops in double precision, over the positions of the basis.

namespace routeproof {

/// A column of the basis inverse, and a number that goes with it.
struct ScaledColumn {
  double* column = nullptr;
  double factor = 0;
  int row = 0;
};

/// sum += each factor × its column.
void add_columns_to(std::span<const ScaledColumn> terms, Doubles& sum);

/// Replaces each factor with the dot product of its column and `other`.
void dot_columns(std::span<ScaledColumn> terms, const Doubles& other);

/// Each column -= its factor × `step`.
void eliminate(std::span<const ScaledColumn> terms, const Doubles& step);

/// `dot_columns`, then `eliminate` with the factors as they were, in one pass over the memory.
void eliminate_and_dot(std::span<ScaledColumn> terms, const Doubles& step, const Doubles& other);

/// `add_columns_to`, then `eliminate`, in one pass over the memory.
void eliminate_and_add(std::span<const ScaledColumn> terms, const Doubles& step, Doubles& sum);

/// sum += factor × term.
void add_multiple(double factor, const Doubles& term, Doubles& sum);

/// sum += factor × left × right, item by item.
void add_products(double factor, const double* left, const double* right, Doubles& sum);

/// The values of the basic variables and their bounds, by position.
struct BasicValues {
  Doubles value;
  Doubles lower;
  Doubles upper;
};

/// Harris's ratio test, for values that fall at `sign × rate`: of the positions that reach a bound
/// before any passes its own by `tolerance`, the fastest. -1 if nothing blocks.
int blocking_position(const BasicValues& basics, const Doubles& rate, double sign, double tolerance,
                      double least_rate);

/// The position with the greatest violation² ÷ weight, or -1 if none is above `tolerance`.
int most_violated_position(const BasicValues& basics, const Doubles& weight, double tolerance);

}  // namespace routeproof
