#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "io/read/assembly.hpp"
#include "io/read/json/formats.hpp"
#include "io/read/json/vroom_request.hpp"
#include "io/read/text/limits.hpp"

namespace routeproof::read {
namespace {

using Job = VroomRequest::Job;
using Driver = VroomRequest::Driver;

/// Makes a depot of each location where a vehicle starts or ends. Returns their matrix indices.
std::vector<int> add_depots(std::vector<Driver>& drivers, Problem& problem) {
  std::vector<int> indices;
  std::vector<bool> seen(kMaxPlaces);
  const auto depot = [&](const VroomRequest::Location& location) -> std::string {
    if (!location.index) return "";
    std::string id = fmt::format("location-{}", *location.index);
    if (!seen[*location.index]) {
      seen[*location.index] = true;
      indices.push_back(*location.index);
      problem.depots.push_back({id, location.position, {}});
    }
    return id;
  };
  for (Driver& driver : drivers) {
    driver.vehicle.start = depot(driver.start);
    driver.vehicle.end = depot(driver.end);
    driver.vehicle.open_start = !driver.start.index;
    driver.vehicle.open_end = !driver.end.index;
  }
  return indices;
}

/// Pickups alone fill a vehicle just as deliveries alone do, so either can be the demand.
void fold_pickups(Source& source, std::vector<Job>& jobs) {
  std::vector<bool> is_delivered(kMaxLoadDimensions);
  for (const Job& job : jobs) {
    for (std::size_t d = 0; d < job.customer.demand.size(); ++d)
      is_delivered[d] = is_delivered[d] || job.customer.demand[d] > 0;
  }
  for (Job& job : jobs) {
    if (job.customer.demand.empty()) job.customer.demand.resize(job.pickup.size());
    for (std::size_t d = 0; d < job.pickup.size(); ++d) {
      if (job.pickup[d] > 0 && is_delivered[d]) {
        source.fail(
            job.at,
            R"("pickup": pickups and deliveries that share a vehicle's capacity are not supported)");
      }
      job.customer.demand[d] += job.pickup[d];
    }
  }
}

/// A setup is skipped after a stop at the same location. Where there can be none, it is service.
void fold_setups(Source& source, VroomRequest& request) {
  std::vector<int> uses(kMaxPlaces);
  for (const Job& job : request.jobs) ++uses[*job.location.index];
  for (const Driver& driver : request.drivers) {
    if (driver.start.index) ++uses[*driver.start.index];
  }
  for (Job& job : request.jobs) {
    if (job.setup > 0 && uses[*job.location.index] > 1) {
      source.error(
          job.at,
          R"("setup" is not supported at a location shared with another job or a vehicle's start; add it to "service" if it always applies)");
    }
    job.customer.service += job.setup;
  }
}

void set_matrices(const VroomRequest::Profile& profile, double speed_factor,
                  const std::vector<int>& indices, Vehicle& vehicle) {
  vehicle.durations = select_places(profile.durations, indices);
  for (auto& row : vehicle.durations) {
    for (double& duration : row) duration /= speed_factor;
  }
  vehicle.distances =
      select_places(profile.costs.empty() ? profile.distances : profile.costs, indices);
}

FleetEntry fleet_entry(Source& source, const VroomRequest& request, const Driver& driver) {
  FleetEntry entry{driver.vehicle, {}};
  for (const Job& job : request.jobs)
    entry.may_serve.push_back(std::ranges::includes(driver.skills, job.skills));
  if (!request.profiles.at(driver.profile).costs.empty()) {
    entry.vehicle.distance_cost = 1;
    entry.vehicle.time_cost = 0;
    source.assume(R"(Where there is a "costs" matrix, its figures are shown as the distances.)");
  }
  return entry;
}

void add_fleet(Source& source, const VroomRequest& request, const std::vector<int>& indices,
               Problem& problem) {
  std::map<std::pair<std::string, double>, int> profiles;  // To the first driver who has it.
  std::vector<FleetEntry> entries;
  for (const Driver& driver : request.drivers) {
    const int first =
        profiles.emplace(std::pair(driver.profile, driver.speed_factor), entries.size())
            .first->second;
    entries.push_back(fleet_entry(source, request, driver));
    entries.back().profile = first;
  }
  const std::vector<int> drivers = set_fleet(source, entries, problem);
  const std::size_t copies = profiles.size() == 1 ? 1 : drivers.size();
  check_count(source, {}, 2 * copies * indices.size() * indices.size(), kMaxMatrixEntries,
              "matrix entries over all vehicle types");
  for (std::size_t type = 0; type < copies; ++type) {
    const Driver& driver = request.drivers[drivers[type]];
    set_matrices(request.profiles.at(driver.profile), driver.speed_factor, indices,
                 problem.vehicles[type]);
  }
  if (profiles.size() > 1) return;
  problem.distances = std::exchange(problem.vehicles.front().distances, {});
  problem.durations = std::exchange(problem.vehicles.front().durations, {});
}

double largest_entry(const Matrix& matrix) {
  double largest = 0;
  for (const auto& row : matrix) {
    for (const double entry : row)
      largest = entry == kUnlimited ? largest : std::max(largest, entry);
  }
  return largest;
}

/// A power of ten above the cost of any plan's routes.
double above_any_cost(const Problem& problem) {
  const double distance = largest_entry(problem.distances);
  const double duration = largest_entry(problem.durations);
  double dearest_road = 0;
  double fixed_costs = 0;
  std::size_t vehicles = 0;
  for (const Vehicle& type : problem.vehicles) {
    dearest_road = std::max(dearest_road,
                            type.distance_cost * std::max(distance, largest_entry(type.distances)) +
                                type.time_cost * std::max(duration, largest_entry(type.durations)));
    fixed_costs += type.fixed_cost * *type.count;
    vehicles += *type.count;
  }
  const std::size_t roads = problem.customers.size() + std::min(vehicles, problem.customers.size());
  double power = 1;
  while (power <= fixed_costs + dearest_road * roads && power <= kMaxMagnitude) power *= 10;
  return power;
}

/// VROOM ranks plans by the priority served, then by the jobs served, then by cost.
void set_penalties(Source& source, const std::vector<Job>& jobs, Problem& problem) {
  const double unit = above_any_cost(problem);
  if (unit > kMaxMagnitude)
    source.fail(
        {},
        "the matrices' figures are too large to rank plans by; write null where there is no road");
  int step = 0;
  for (const Job& job : jobs) step = std::gcd(step, job.priority);
  const bool ranked =
      std::ranges::any_of(jobs, [&](const Job& job) { return job.priority != step; });
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const std::size_t rank = ranked ? jobs[i].priority / step : 0;
    problem.customers[i].penalty = unit * static_cast<double>(1 + rank * jobs.size());
  }
  source.assume(
      fmt::format("As in VROOM, any job may go unserved. Each that does adds {:.0f} to the "
                  "objective{}, which outweighs all driving.",
                  unit, ranked ? ", and more for its priority" : ""));
}

}  // namespace

bool is_vroom(const Json& root) {
  return root.find("customers") == nullptr &&
         (root.find("jobs") != nullptr || root.find("shipments") != nullptr);
}

Problem read_vroom(Source& source, Json& root) {
  VroomRequest request = parse_vroom_request(source, root);
  fold_setups(source, request);
  fold_pickups(source, request.jobs);
  Problem problem;
  problem.geographic = true;
  std::vector<int> indices = add_depots(request.drivers, problem);
  for (const Job& job : request.jobs) {
    problem.customers.push_back(job.customer);
    problem.customers.back().position = job.location.position;
    indices.push_back(*job.location.index);
  }
  add_fleet(source, request, indices, problem);
  set_penalties(source, request.jobs, problem);
  return problem;
}

}  // namespace routeproof::read
