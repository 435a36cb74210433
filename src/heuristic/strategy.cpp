#include "heuristic/strategy.hpp"

namespace routeproof::heuristic {
namespace {

constexpr double kFreshHeat = 1.2;
constexpr double kWarmHeat = 1.0;
constexpr double kCrossHeat = 0.3;
constexpr int kPopulation = 6;
constexpr double kMinDifference = 0.2;
constexpr std::int64_t kFirstWorkPerCustomer = 8000;
constexpr std::int64_t kFreshWorkPerPair = 250;
constexpr std::int64_t kLocalWork = 18000;
constexpr double kDonatedShare = 0.25;
constexpr double kReheatChance = 0.3;
constexpr double kReheatShare = 2.0;
constexpr double kReheatHeat = 1.0;
constexpr int kRegion = 20;
constexpr int kPatience = 200;
constexpr double kGrowth = 1.5;

/// No fewer vehicles can carry what must be served.
int fewest_routes(const Instance& instance) {
  Load fewest = instance.min_routes;
  for (int dimension = 0; dimension < instance.load_dimensions; ++dimension) {
    Load total = 0;
    Load largest = 1;
    for (const Request& request : instance.requests) {
      if (request.penalty || request.customers.size() > 1) continue;
      total += instance.customers[request.customers[0]].demand[dimension];
    }
    for (const VehicleType& type : instance.types) {
      largest = std::max(largest, type.capacity[dimension]);
    }
    fewest = std::max(fewest, (total + largest - 1) / largest);
  }
  return static_cast<int>(std::min<Load>(fewest, instance.max_routes));
}

}  // namespace

Strategy::Strategy(SearchData& data, Random& random)
    : data_(data),
      random_(random),
      population_(data.instance.customer_count(), kPopulation,
                  static_cast<int>(kMinDifference * data.instance.customer_count())),
      fewest_routes_(fewest_routes(data.instance)),
      local_work_(kLocalWork),
      warm_up_work_(kFirstWorkPerCustomer * data.instance.customer_count()),
      fresh_work_(std::max<std::int64_t>(
          warm_up_work_,
          kFreshWorkPerPair * data.instance.customer_count() * data.instance.customer_count())) {}

Episode Strategy::next(const std::optional<Solution>& best) {
  if (best && data_.instance.route_surcharge > 0) {
    if (std::optional<Episode> episode = drop_a_route(*best)) return *std::move(episode);
  }
  if (warm_up_work_ > fresh_work_ && best) return breed(route_limit(best));
  Episode episode{best ? best->routes : std::vector<Route>{}, warm_up_work_, kWarmHeat,
                  route_limit(best)};
  warm_up_work_ += std::min(warm_up_work_, fresh_work_);
  return episode;
}

void Strategy::learn(const Solution& solution) {
  if (population_.size() == 0 || solution.cost < population_[0].cost) fruitless_episodes_ = 0;
  // The steps of the warm-up are one plan's history, and would crowd out other plans.
  if (fresh_starts_ == 0 && fruitless_episodes_ == 0) population_.clear();
  population_.add(solution);
}

int Strategy::route_limit(const std::optional<Solution>& best) const {
  const bool fewest_first = best && data_.instance.route_surcharge > 0;
  return fewest_first ? static_cast<int>(best->routes.size()) : data_.instance.max_routes;
}

/// Tries for a plan with a route fewer: at once after a success, and ever more rarely otherwise.
std::optional<Episode> Strategy::drop_a_route(const Solution& best) {
  const int routes = static_cast<int>(best.routes.size());
  if (routes <= fewest_routes_) return std::nullopt;
  if (std::exchange(routes_to_beat_, routes) != routes) {
    failed_drops_ = 0;
  } else if (data_.work < next_drop_at_) {
    return std::nullopt;
  } else {
    ++failed_drops_;
  }
  Episode episode{best.routes, std::max(warm_up_work_, data_.work / 4), kCrossHeat, routes - 1,
                  true};
  next_drop_at_ = data_.work + episode.work * (2 + failed_drops_ / 8);
  random_.shuffle(episode.routes);
  return episode;
}

Episode Strategy::breed(int limit) {
  if (++fruitless_episodes_ > kPatience) {
    population_.clear();
    fresh_starts_ = fruitless_episodes_ = 0;
    fresh_work_ = static_cast<std::int64_t>(kGrowth * static_cast<double>(fresh_work_));
    local_work_ = static_cast<std::int64_t>(kGrowth * static_cast<double>(local_work_));
    warm_up_work_ = fresh_work_ + 1;
  }
  if (fresh_starts_ < kPopulation || population_.size() < 2) {
    ++fresh_starts_;
    return {{}, fresh_work_, kFreshHeat, limit};
  }
  const int base = std::min(random_.below(population_.size()), random_.below(population_.size()));
  if (random_.chance(kReheatChance)) return reheat(population_[base], limit);
  const int donor = (base + random_.between(1, population_.size() - 1)) % population_.size();
  return cross(base, donor, limit);
}

/// Anneals one region of the plan afresh.
Episode Strategy::reheat(const Solution& solution, int limit) {
  std::vector<int> region = data_.neighbours(random_.below(data_.instance.customer_count()));
  region.resize(std::min<int>(region.size(), random_.between(kRegion / 2, kRegion * 3 / 2)));
  return {solution.routes, static_cast<std::int64_t>(kReheatShare * local_work_ * region.size()),
          kReheatHeat,     limit,
          false,           region};
}

/// Puts a few of the donor's routes into the base, and searches where that changed it.
Episode Strategy::cross(int base, int donor, int limit) {
  const int customers = data_.instance.customer_count();
  int centre = random_.below(customers);
  while (!population_.differ_at(centre, base, donor)) centre = random_.below(customers);
  Episode episode{routes_near(centre, population_[donor]), 0, kCrossHeat, limit};
  std::vector<bool> taken(customers);
  for (const Route& route : episode.routes) {
    for (const int customer : route.customers) {
      taken[customer] = true;
      if (population_.differ_at(customer, base, donor)) episode.focus.push_back(customer);
    }
  }
  const auto share_taken = [&](const Route& route) {
    const auto count = std::ranges::count_if(route.customers, [&](int it) { return taken[it]; });
    return static_cast<double>(count) / static_cast<double>(route.customers.size());
  };
  std::vector<Route> rest = population_[base].routes;
  std::ranges::stable_sort(rest, {}, share_taken);
  for (const Route& route : rest) {
    episode.routes.push_back(route);
    if (share_taken(route) == 0) continue;
    for (const int customer : route.customers) {
      if (!taken[customer] && population_.differ_at(customer, base, donor))
        episode.focus.push_back(customer);
    }
  }
  episode.work = local_work_ * std::max<std::int64_t>(std::ssize(episode.focus), 1);
  return episode;
}

std::vector<Route> Strategy::routes_near(int centre, const Solution& solution) {
  std::vector<int> route_of(data_.instance.customers.size(), kNoTour);
  for (int index = 0; index < std::ssize(solution.routes); ++index) {
    for (const int customer : solution.routes[index].customers) route_of[customer] = index;
  }
  const int wanted =
      1 + random_.below(static_cast<int>(kDonatedShare * solution.routes.size() + 1));
  std::vector<Route> routes;
  for (const int near : data_.neighbours(centre)) {
    if (route_of[near] == kNoTour) continue;
    routes.push_back(solution.routes[route_of[near]]);
    for (const int customer : routes.back().customers) route_of[customer] = kNoTour;
    if (std::ssize(routes) == wanted) break;
  }
  return routes;
}

}  // namespace routeproof::heuristic
