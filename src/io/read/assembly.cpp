#include "io/read/assembly.hpp"

#include <fmt/core.h>

#include <map>

#include "io/read/text/limits.hpp"
#include "io/read/text/strings.hpp"

namespace routeproof::read {
namespace {

/// Equal for entries that are interchangeable.
std::string signature(const FleetEntry& entry) {
  const Vehicle& v = entry.vehicle;
  std::string key = fmt::format(
      "{} {} {} {} {} {} {} {} {} {} {} {} {}{}\n", entry.profile, v.open_start, v.open_end,
      v.fixed_cost, v.distance_cost, v.time_cost, v.window.open, v.window.close, v.max_duration,
      v.max_distance, v.max_stops.value_or(-1), v.start.size(), v.start, v.end);
  for (const double capacity : v.capacity) key += fmt::format("{} ", capacity);
  for (std::size_t i = 0; i < entry.may_serve.size(); ++i) {
    if (!entry.may_serve[i]) key += fmt::format("!{}", i);
  }
  return key;
}

void absorb(Vehicle& type, const Vehicle& more) {
  type.min_count = std::min(type.min_count + more.min_count, kMaxVehicles);
  if (type.count && more.count) {
    type.count = std::min(*type.count + *more.count, kMaxVehicles);
  } else {
    type.count.reset();
  }
}

/// An empty list means "any vehicle", so a customer that none may serve names a type of none.
std::string add_empty_type(Problem& problem) {
  Vehicle none = problem.vehicles.front();
  none.id = "(none)";
  none.count = 0;
  none.min_count = 0;
  if (problem.vehicles.back().id != none.id) problem.vehicles.push_back(none);
  return none.id;
}

void restrict_customers(const std::vector<const FleetEntry*>& types, Problem& problem) {
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    std::vector<std::string> allowed;
    for (const FleetEntry* type : types) {
      if (type->may_serve.empty() || type->may_serve[i]) allowed.push_back(type->vehicle.id);
    }
    if (allowed.size() == types.size()) continue;
    if (allowed.empty()) allowed.push_back(add_empty_type(problem));
    problem.customers[i].vehicles = std::move(allowed);
  }
}

}  // namespace

void UniqueIds::add(const std::string& id, std::string_view at) {
  if (id.empty()) return source_.error(at, "the id is empty; give each entry an id of its own");
  const auto [first, is_new] = first_use_.emplace(id, at);
  if (is_new) return;
  source_.error(
      at, fmt::format("the id {} is repeated: line {} has it too; give each entry an id of its own",
                      quote(id), source_.line_of(first->second)));
}

void check_count(Source& source, std::string_view at, std::size_t count, std::size_t limit,
                 std::string_view what) {
  if (count > limit) source.fail(at, fmt::format("too many {}: the limit is {}", what, limit));
}

void refuse_depot_work(Source& source, std::string_view at, const Customer& place) {
  if (std::ranges::any_of(place.demand, [](double amount) { return amount > 0; })) {
    source.error(at, fmt::format("the depot {} has a demand; set it to 0", quote(place.id)));
  }
  if (place.service > 0) {
    source.error(at, fmt::format("the depot {} has a service time, which is not supported; set it "
                                 "to 0, and open the depot that much later",
                                 quote(place.id)));
  }
}

Depot as_depot(const Customer& place) {
  return {place.id, place.position, place.windows.empty() ? Window{} : place.windows.front()};
}

void check_min_count(Source& source, std::string_view at, const Vehicle& type) {
  if (!type.count || type.min_count <= *type.count) return;
  source.error(
      at,
      fmt::format("at least {} of vehicle {} must be used, but there are {}; change one of the two",
                  type.min_count, quote(type.id), *type.count));
}

Matrix select_places(const Matrix& matrix, const std::vector<int>& places) {
  if (matrix.empty()) return {};
  Matrix result;
  for (const int from : places) {
    auto& row = result.emplace_back();
    row.reserve(places.size());
    for (const int to : places) row.push_back(matrix[from][to]);
  }
  return result;
}

std::vector<int> set_fleet(Source& source, const std::vector<FleetEntry>& entries,
                           Problem& problem) {
  std::map<std::string, std::size_t> type_of;
  std::vector<const FleetEntry*> types;
  for (const FleetEntry& entry : entries) {
    const auto [type, is_new] = type_of.emplace(signature(entry), types.size());
    if (is_new) {
      types.push_back(&entry);
      problem.vehicles.push_back(entry.vehicle);
      check_count(source, {}, types.size(), kMaxVehicleTypes, "different vehicles");
    } else {
      absorb(problem.vehicles[type->second], entry.vehicle);
    }
  }
  if (types.size() < entries.size()) {
    source.assume("Identical vehicles count as one type, which has the first one's id.");
  }
  restrict_customers(types, problem);
  std::vector<int> profiles(problem.vehicles.size(), types.empty() ? 0 : types.front()->profile);
  std::ranges::transform(types, profiles.begin(), &FleetEntry::profile);
  return profiles;
}

}  // namespace routeproof::read
