#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

#include "model/infeasibility/paths.hpp"
#include "model/infeasibility/proofs.hpp"
#include "model/lookup.hpp"
#include "model/notation.hpp"
#include "model/route_review.hpp"

namespace routeproof {
namespace {

/// Keeps the work near n^2 when every customer allows other types.
constexpr int kMostFleetParts = 64;

/// Something that each customer uses up, and of which each vehicle has only so much.
struct Resource {
  std::string name;
  std::vector<std::int64_t> need;  ///< By customer.
  std::vector<std::int64_t> room;  ///< By type; `kNoLimit` for plenty.
  std::function<std::string(std::int64_t)> text;
};

/// The least driving into each customer, plus its service.
std::vector<Time> least_work(const Instance& instance) {
  std::vector<Time> work(instance.customer_count(), kLargestTotal);
  std::set<const Network*> seen;
  for (const VehicleType& type : instance.types) {
    const auto enter_from = [&](int from) {
      for (int customer = 0; customer < instance.customer_count(); ++customer) {
        const int to = instance.place_of(customer);
        if (from == to) continue;
        work[customer] = std::min(work[customer], least_road(type, from, to, &Road::duration));
      }
    };
    enter_from(type.start);
    if (!seen.insert(type.network.get()).second) continue;
    for (int from = instance.depots; from < type.network->places; ++from) enter_from(from);
  }
  for (int index = 0; index < work.size(); ++index)
    work[index] += instance.customers[index].service;
  return work;
}

Resource load_resource(const ScaledProblem& scaled, int dimension) {
  Resource load{"demand" + dimension_text(scaled.instance, dimension), {}, {}, {}};
  for (const Site& site : scaled.instance.customers) load.need.push_back(site.demand[dimension]);
  for (const VehicleType& it : scaled.instance.types) load.room.push_back(it.capacity[dimension]);
  load.text = [&, dimension](Load units) {
    return number_text(scaled.measures.user_load(units, dimension));
  };
  return load;
}

std::vector<Resource> resources(const Problem& problem, const ScaledProblem& scaled) {
  const Instance& instance = scaled.instance;
  std::vector<Resource> all;
  all.reserve(instance.load_dimensions + 2);
  for (int dimension = 0; dimension < instance.load_dimensions; ++dimension) {
    all.push_back(load_resource(scaled, dimension));
  }
  Resource& stops = all.emplace_back(Resource{"number of stops", {}, {}, {}});
  stops.need.assign(instance.customer_count(), 1);
  for (const VehicleType& type : instance.types) stops.room.push_back(type.max_stops);
  stops.text = [](std::int64_t count) { return std::to_string(count); };
  if (!instance.timed) return all;
  Resource& work = all.emplace_back(
      Resource{"least time for driving and service", least_work(instance), {}, {}});
  for (const VehicleType& type : instance.types) {
    work.room.push_back(
        std::clamp<Time>(type.arrival.close - type.departure.open, 0, type.max_duration));
  }
  work.text = [&](Time it) { return duration_text(problem, scaled.measures.user_duration(it)); };
  return all;
}

/// Some of the vehicle types, and the requests that must be served and that only they may serve.
struct FleetPart {
  std::vector<int> types;
  std::vector<const Request*> requests;
};

std::vector<int> allowed_types(const Instance& instance, const Request& request) {
  std::vector<int> types;
  for (int type = 0; type < instance.type_count(); ++type) {
    const auto served = [&](int customer) { return instance.types[type].serves[customer]; };
    if (std::ranges::any_of(request.customers, served)) types.push_back(type);
  }
  return types;
}

/// The whole fleet first.
std::vector<FleetPart> fleet_parts(const Instance& instance) {
  std::vector<FleetPart> parts(1);
  for (int type = 0; type < instance.type_count(); ++type) parts[0].types.push_back(type);
  std::vector<std::vector<int>> allowed;
  for (const Request& request : instance.requests) {
    const std::vector<int>& types = allowed.emplace_back(allowed_types(instance, request));
    if (parts.size() < kMostFleetParts &&
        std::ranges::count(parts, types, &FleetPart::types) == 0) {
      parts.push_back({types, {}});
    }
  }
  for (FleetPart& part : parts) {
    for (int request = 0; request < instance.request_count(); ++request) {
      if (!instance.requests[request].penalty &&
          std::ranges::includes(part.types, allowed[request])) {
        part.requests.push_back(&instance.requests[request]);
      }
    }
  }
  return parts;
}

/// The room of each vehicle that a plan could use, largest first.
std::vector<std::int64_t> largest_rooms(const Instance& instance, const FleetPart& part,
                                        const Resource& resource) {
  std::vector<std::int64_t> rooms;
  for (const int type : part.types) {
    rooms.insert(rooms.end(), instance.types[type].max_count, resource.room[type]);
  }
  std::ranges::sort(rooms, std::greater());
  rooms.resize(std::min<std::size_t>(rooms.size(), instance.max_routes));
  return rooms;
}

std::string customers_text(const Problem& problem, const FleetPart& part) {
  if (part.types.size() == fleet_of(problem).size()) return "The customers";
  std::vector<std::string> names;
  names.reserve(part.types.size());
  for (const int type : part.types) names.push_back(in_quotes(vehicle_name(problem, type)));
  return "The customers that only " + listed(names) + " may serve";
}

std::string shortage(const Problem& problem, const Instance& instance, const FleetPart& part,
                     const Resource& resource) {
  Wide need = 0;
  for (const Request* request : part.requests) {
    const auto need_of = [&](int customer) { return resource.need[customer]; };
    need += need_of(std::ranges::min(request->customers, {}, need_of));
  }
  const std::vector<std::int64_t> rooms = largest_rooms(instance, part, resource);
  Wide room = 0;
  for (const std::int64_t each : rooms) room += each;
  if (need <= room || room == 0) return {};
  const std::int64_t least = capped((need + rooms.front() - 1) / rooms.front());
  const std::string verdict = least > rooms.size()
                                  ? fmt::format("need at least {} vehicles and there {} {}", least,
                                                rooms.size() == 1 ? "is" : "are", rooms.size())
                                  : "need more than the fleet has";
  return fmt::format("{} {}: their {} is {} in all, and {} can take {}.",
                     customers_text(problem, part), verdict, resource.name,
                     resource.text(capped(need)), counted(std::ssize(rooms), "vehicle"),
                     resource.text(capped(room)));
}

}  // namespace

Reasons fleet_too_small(const Problem& problem, const ScaledProblem& scaled) {
  Reasons reasons;
  const std::vector<FleetPart> parts = fleet_parts(scaled.instance);
  for (const Resource& resource : resources(problem, scaled)) {
    for (const FleetPart& part : parts) {
      std::string reason = shortage(problem, scaled.instance, part, resource);
      if (reason.empty()) continue;
      reasons.push_back(std::move(reason));
      break;
    }
  }
  return reasons;
}

}  // namespace routeproof
