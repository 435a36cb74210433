#include "search/first_bound.hpp"

#include <algorithm>
#include <vector>

namespace routeproof {

Cost first_bound(const Instance& instance) {
  std::vector<Cost> cheapest(instance.customer_count(), kNoLimit);
  for (const VehicleType& type : instance.types) {
    for (int from = -1; from < instance.customer_count(); ++from) {
      const int place = from < 0 ? type.start : instance.place_of(from);
      for (int to = 0; to < instance.customer_count(); ++to) {
        if (to == from) continue;
        type.for_each_road(place, instance.place_of(to), [&](const Road& road) {
          cheapest[to] = std::min(cheapest[to], type.cost_of(road));
        });
      }
    }
  }
  Cost total = 0;
  for (const Request& request : instance.requests) {
    Cost least = request.penalty.value_or(kNoLimit);
    for (const int customer : request.customers) least = std::min(least, cheapest[customer]);
    total = std::min(kNoLimit, total + least);
  }
  return total;
}

}  // namespace routeproof
