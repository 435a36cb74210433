#pragma once

#include <span>
#include <vector>

#include "formulation/column.hpp"
#include "formulation/rank_one_cut.hpp"

namespace routeproof {

/// The fractional columns of an LP solution, arranged for finding rank-1 cuts. A whole column owns
/// its requests, so it takes no part in a cut that a smaller one would not give.
struct FractionalRoutes {
  struct Hit {
    int route = 0;
    int position = 0;
  };

  FractionalRoutes(const LpSolution& solution, int requests);

  [[nodiscard]] int requests() const { return static_cast<int>(hits.size()); }
  [[nodiscard]] int count() const { return static_cast<int>(values.size()); }

  std::vector<std::span<const int>> visits;  ///< By route.
  std::vector<double> values;
  std::vector<std::vector<Hit>> hits;  ///< By request: its visits, in order.
};

/// A cut that would be violated with full memory.
struct CutCandidate {
  std::vector<RankOneCut::Member> members;
  int denominator = 2;
  double violation = 0;
};

}  // namespace routeproof
