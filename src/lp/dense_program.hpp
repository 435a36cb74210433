#pragma once

#include <functional>
#include <memory>

#include "lp/linear_program.hpp"

namespace routeproof {

struct DenseOptions {
  /// A program with more rows goes to the fallback: the inverse grows with their square.
  int most_rows = 2000;
  /// So does one with more equalities: its bases are sparse, which the fallback exploits.
  int most_equalities = 600;
  /// Makes the empty program that takes over when the simplex cannot.
  std::function<std::unique_ptr<LinearProgram>()> make_fallback;
};

/// An empty program that our own simplex solves; see docs/simplex.md.
std::unique_ptr<LinearProgram> make_dense_program(DenseOptions options);

}  // namespace routeproof
