#include "separation/fractional_routes.hpp"

namespace routeproof {

FractionalRoutes::FractionalRoutes(const LpSolution& solution, int requests) : hits(requests) {
  for (const auto& [column, value] : solution) {
    if (value < 1e-6 || value > 1 - 1e-6) continue;
    for (int position = 0; position < column->requests.size(); ++position) {
      hits[column->requests[position]].push_back({count(), position});
    }
    visits.emplace_back(column->requests);
    values.push_back(value);
  }
}

}  // namespace routeproof
