#include <fmt/core.h>

#include <unordered_set>

#include "io/read/json/fields.hpp"
#include "io/read/plan/formats.hpp"
#include "io/read/text/strings.hpp"

namespace routeproof::read {
namespace {

using Ids = std::unordered_set<std::string_view>;

PlannedRoute read_route(Source& source, const Fields& fields, const Ids& customers) {
  PlannedRoute route{fields.id("vehicle").value_or(""), {}};
  fields.require("stops");
  for (Json& stop : fields.list("stops")) {
    if (stop.is(Json::Kind::kObject) && !Fields(source, stop, "a stop", "").require("id")) continue;
    const Json& id = stop.is(Json::Kind::kObject) ? *stop.find("id") : stop;
    route.stops.push_back(json_id(source, id, "a stop"));
    if (customers.contains(route.stops.back())) continue;
    source.error(
        id.at,
        fmt::format(
            "the problem has no customer {}; a route lists its customers by id, and no depot",
            quote(route.stops.back())));
  }
  return route;
}

}  // namespace

Plan read_json_plan(Source& source, const Problem& problem) {
  Json root = parse_json(source);
  // A result has many keys beside the plan, and may gain more.
  const Fields top(source, root, "the plan", "");
  top.check_version();
  top.require("routes");
  Ids customers;
  for (const Customer& customer : problem.customers) customers.insert(customer.id);
  Plan plan;
  plan.stated_cost = top.number("objective", Range::kLimit);
  for (Json& route : top.list("routes"))
    plan.routes.push_back(read_route(source, {source, route, "a route", ""}, customers));
  return plan;
}

}  // namespace routeproof::read
