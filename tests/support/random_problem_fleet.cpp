#include "support/random_problem_fleet.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

namespace routeproof::testing {
namespace {

int count_places(const Problem& problem) {
  return static_cast<int>(problem.depots.size() + problem.customers.size());
}

template <class Item>
Item& any_of(std::vector<Item>& items, Random& random) {
  return items[random.below(static_cast<int>(items.size()))];
}

void add_types(Problem& problem, Random& random) {
  for (int left = random.between(1, 2); left > 0; --left) {
    Vehicle vehicle = problem.vehicles[0];
    vehicle.id = "v" + std::to_string(problem.vehicles.size());
    for (double& capacity : vehicle.capacity) {
      capacity = std::round(capacity * (0.6 + 0.8 * random.fraction()));
    }
    if (random.chance(0.6)) vehicle.count = random.between(random.chance(0.1) ? 0 : 1, 2);
    problem.vehicles.push_back(vehicle);
  }
  if (random.chance(0.4)) problem.vehicles[0].count = random.between(1, 3);
}

void vary_costs(Problem& problem, Random& random) {
  for (Vehicle& vehicle : problem.vehicles) {
    if (random.chance(0.6)) vehicle.fixed_cost = random.below(40);
    if (random.chance(0.4)) vehicle.distance_cost = std::array{0.0, 0.5, 1.5, 2.0}[random.below(4)];
    if (random.chance(0.3)) vehicle.time_cost = random.chance(0.5) ? 1 : 0.5;
  }
}

void open_routes(Problem& problem, Random& random) {
  for (Vehicle& vehicle : problem.vehicles) {
    vehicle.open_start = random.chance(0.35);
    vehicle.open_end = random.chance(0.55);
    if (vehicle.open_start) vehicle.start.clear();
    if (vehicle.open_end) vehicle.end.clear();
  }
}

void add_shifts(Problem& problem, Random& random) {
  for (Vehicle& vehicle : problem.vehicles) {
    if (random.chance(0.5)) vehicle.window.open = random.below(random.chance(0.2) ? 80 : 20);
    if (random.chance(0.6)) vehicle.window.close = kDay + random.between(-30, 60);
  }
  if (problem.depots.size() > 1 && random.chance(0.5)) {
    problem.depots.back().window.open = random.below(kDay);
  }
}

void add_min_counts(Problem& problem, Random& random) {
  for (Vehicle& vehicle : problem.vehicles) {
    vehicle.min_count =
        std::min(random.below(random.chance(0.3) ? 3 : 2), vehicle.count.value_or(2));
  }
}

void limit_durations(Problem& problem, Random& random) {
  for (Vehicle& vehicle : problem.vehicles) {
    if (random.chance(0.8)) vehicle.max_duration = random.between(50, 130);
  }
}

void limit_distances(Problem& problem, Random& random) {
  for (Vehicle& vehicle : problem.vehicles) {
    if (random.chance(0.8)) vehicle.max_distance = random.between(45, 100);
  }
}

void limit_stops(Problem& problem, Random& random) {
  for (Vehicle& vehicle : problem.vehicles) {
    if (random.chance(0.8)) vehicle.max_stops = random.between(random.chance(0.1) ? 1 : 2, 4);
  }
}

void add_own_matrices(Problem& problem, Random& random) {
  Vehicle& vehicle = any_of(problem.vehicles, random);
  const bool symmetric = random.chance(0.5);
  const int choice = random.below(3);
  if (choice != 0)
    vehicle.distances = random_matrix(random, count_places(problem), symmetric, 0.05);
  if (choice != 1) vehicle.durations = random_matrix(random, count_places(problem), symmetric, 0);
}

void add_load_dimension(Problem& problem, Random& random) {
  for (Customer& customer : problem.customers) customer.demand.push_back(random.below(6));
  for (Vehicle& vehicle : problem.vehicles) vehicle.capacity.push_back(random.between(7, 13));
}

void add_more_windows(Problem& problem, Random& random) {
  for (Customer& customer : problem.customers) {
    if (random.chance(0.4)) continue;
    customer.windows.clear();
    for (int open = random.below(50); open < kDay - 20; open += random.between(25, 80)) {
      customer.windows.push_back({1.0 * open, 1.0 * open + random.below(20)});
    }
  }
}

void add_penalties(Problem& problem, Random& random) {
  const double share = random.chance(0.25) ? 1 : 0.4;
  const int most = std::array{8, 30, 80}[random.below(3)];
  for (Customer& customer : problem.customers) {
    if (random.chance(share)) customer.penalty = random.below(most);
  }
}

void add_groups(Problem& problem, Random& random) {
  for (std::size_t index = 1; index < problem.customers.size(); ++index) {
    if (!random.chance(0.3)) continue;
    Customer& earlier = problem.customers[random.below(static_cast<int>(index))];
    if (earlier.group.empty()) earlier.group = "g" + earlier.id;
    problem.customers[index].group = earlier.group;
    problem.customers[index].penalty = earlier.penalty;
  }
}

void restrict_types(Problem& problem, Random& random) {
  for (Customer& customer : problem.customers) {
    if (!random.chance(0.4)) continue;
    for (const Vehicle& vehicle : problem.vehicles) {
      if (random.chance(0.55)) customer.vehicles.push_back(vehicle.id);
    }
  }
}

/// Beside a matrix, or else in place of the coordinates, where they are the only roads.
void add_links(Problem& problem, Random& random) {
  std::vector<std::string> ids;
  for (const Depot& depot : problem.depots) ids.push_back(depot.id);
  for (const Customer& customer : problem.customers) ids.push_back(customer.id);
  const double share = problem.distances.empty() ? 0.85 : 0.25;
  for (const std::string& from : ids) {
    for (const std::string& to : ids) {
      if (from == to || !random.chance(share)) continue;
      const int distance = random.between(0, 30);
      problem.links.push_back({from, to, 1.0 * distance, std::nullopt, 0});
      if (random.chance(0.5)) problem.links.back().duration = 32 - distance;
      if (!random.chance(0.3)) continue;
      problem.links.push_back(
          {from, to, 1.0 * random.below(30), random.below(8), 1.0 * random.below(15)});
    }
  }
}

void count_vehicles_first(Problem& problem, Random& /*random*/) {
  problem.objective = Objective::kVehicles;
}

}  // namespace

Matrix random_matrix(Random& random, int places, bool symmetric, double missing) {
  Matrix matrix(places, std::vector<double>(places));
  const int shortest = random.chance(0.3) ? 10 : random.below(2);
  for (int from = 0; from < places; ++from) {
    for (int to = 0; to < places; ++to) {
      if (from == to) continue;
      const double road = random.chance(missing) ? kUnlimited : random.between(shortest, 30);
      matrix[from][to] = symmetric && to < from ? matrix[to][from] : road;
    }
  }
  return matrix;
}

void add_fleet_features(Problem& problem, Random& random) {
  if (random.chance(problem.depots.size() > 1 ? 0.9 : 0.5)) add_types(problem, random);
  for (Vehicle& vehicle : problem.vehicles) {
    vehicle.start = any_of(problem.depots, random).id;
    if (random.chance(0.3)) vehicle.end = any_of(problem.depots, random).id;
  }
  // Few features at a time leave short cuts switched on that many together would switch off.
  const double share = std::array{0.08, 0.2, 0.45}[random.below(3)];
  for (const auto add :
       {vary_costs, open_routes, add_shifts, add_min_counts, limit_durations, limit_distances,
        limit_stops, add_own_matrices, add_load_dimension, add_more_windows, add_penalties,
        add_groups, restrict_types, add_links, count_vehicles_first}) {
    if (random.chance(share)) add(problem, random);
  }
}

}  // namespace routeproof::testing
