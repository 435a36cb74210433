#include <fmt/core.h>

#include <algorithm>

#include "model/infeasibility/proofs.hpp"
#include "model/lookup.hpp"
#include "model/notation.hpp"

namespace routeproof {
namespace {

/// The requests that the type may serve and has room for.
long requests_open_to(const Instance& instance, const VehicleType& type) {
  const auto fits = [&](int customer) {
    return type.serves[customer] && std::ranges::equal(instance.customers[customer].demand,
                                                       type.capacity, std::less_equal());
  };
  return std::ranges::count_if(instance.requests, [&](const Request& request) {
    return std::ranges::any_of(request.customers, fits);
  });
}

/// `least` vehicles must be used, `most` can be, and there are so many customers for them.
void compare(const std::string& kind, long least, std::optional<long> most, long customers,
             Reasons& reasons) {
  const std::string rule =
      fmt::format("At least {}{} must be used", counted(least, "vehicle"), kind);
  if (most && least > *most) {
    reasons.push_back(fmt::format("{}, and at most {} can be.", rule, *most));
  } else if (least > customers) {
    reasons.push_back(fmt::format("{}, each serving someone, with only {} to serve.", rule,
                                  counted(customers, "customer")));
  }
}

}  // namespace

Reasons impossible_counts(const Problem& problem, const ScaledProblem& scaled) {
  const Instance& instance = scaled.instance;
  Reasons reasons;
  long least = 0;
  for (int index = 0; index < instance.type_count(); ++index) {
    const Vehicle& vehicle = fleet_of(problem)[index];
    if (vehicle.min_count == 0) continue;
    least += vehicle.min_count;
    compare(" of type " + in_quotes(vehicle_name(problem, index)), vehicle.min_count, vehicle.count,
            requests_open_to(instance, instance.types[index]), reasons);
  }
  if (!reasons.empty()) return reasons;
  const bool fleet_binds = instance.max_routes < instance.request_count();
  compare("", std::max<long>(least, instance.min_routes),
          fleet_binds ? std::optional<long>(instance.max_routes) : std::nullopt,
          instance.request_count(), reasons);
  const bool someone_waits =
      std::ranges::any_of(instance.requests, [](const Request& it) { return !it.penalty; });
  if (instance.max_routes == 0 && someone_waits) {
    reasons.emplace_back("There are customers to serve, and no vehicle is available.");
  }
  return reasons;
}

}  // namespace routeproof
