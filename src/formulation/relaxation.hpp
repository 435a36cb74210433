#pragma once

#include <span>
#include <vector>

#include "base/bitset.hpp"
#include "formulation/column.hpp"

namespace routeproof {

/// How the paths that pricing searches differ from true routes. Every route is such a path, so a
/// bound over the paths holds for the routes.
struct Relaxation {
  /// By request, with the request itself. A path may return to a request only after a visit whose
  /// neighbourhood lacks it (ng-routes: Baldacci, Mingozzi and Roberti 2011).
  std::vector<BitSet> neighbourhoods;
  /// Whether the graphs' dispensable resources are left out.
  bool omits_dispensable = false;

  [[nodiscard]] bool prices(const Resource& resource) const {
    return !(omits_dispensable && resource.dispensable);
  }
  [[nodiscard]] bool allows_cycles_of(std::span<const int> visits) const;
  [[nodiscard]] bool allows(const Graph& graph, const Column& column) const;

  /// Grows neighbourhoods, up to `largest` requests each, so as to forbid the cycles of the
  /// solution that have at most `longest` visits within. Returns how many it forbade.
  int forbid_cycles(const LpSolution& solution, int longest, int largest);

  bool operator==(const Relaxation&) const = default;
};

/// Whether the column keeps within the resources that pricing may leave out.
bool respects_dispensable(const Graph& graph, const Column& column);

}  // namespace routeproof
