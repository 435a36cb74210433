#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/units.hpp"

namespace routeproof {

struct Road {
  Distance distance = 0;
  Time duration = 0;
  Cost toll = 0;
};

/// The roads between places: depots first, then customers. No triangle inequality holds.
struct Network {
  static constexpr Distance kNoRoad = -1;

  int places = 0;
  std::vector<Distance> distances;  ///< Row = from. `kNoRoad` where the matrix has none.
  std::vector<Time> durations;      ///< Empty when the same numbers as `distances`.
  /// Further roads of the pair at `cell`: links[first_link[cell]] up to first_link[cell + 1].
  /// Both are empty in a problem without links.
  std::vector<std::int32_t> first_link;
  std::vector<Road> links;

  [[nodiscard]] std::size_t cell(int from, int to) const {
    return static_cast<std::size_t>(from) * places + to;
  }

  /// Calls `visit(road)` for each road of the pair: the matrix's, then the links in order.
  template <class Visit>
  void for_each_road(int from, int to, Visit&& visit) const {
    const std::size_t at = cell(from, to);
    if (distances[at] != kNoRoad) {
      visit(Road{distances[at], durations.empty() ? distances[at] : durations[at], 0});
    }
    if (links.empty()) return;
    for (int link = first_link[at]; link < first_link[at + 1]; ++link) visit(links[link]);
  }
};

}  // namespace routeproof
