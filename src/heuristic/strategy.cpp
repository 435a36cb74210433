#include "heuristic/strategy.hpp"

namespace routeproof::heuristic {
namespace {

constexpr double kFreshHeat = 1.0;
constexpr double kWarmHeat = 0.7;
constexpr double kCrossHeat = 0.3;
constexpr int kPopulation = 8;
constexpr double kMinDifference = 0.1;
constexpr std::int64_t kFirstWorkPerCustomer = 5000;
constexpr std::int64_t kFreshWorkPerPair = 1000;
constexpr double kCrossShare = 0.4;
constexpr int kPatience = 40;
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
    warm_up_work_ = fresh_work_ + 1;
  }
  if (fresh_starts_ < kPopulation || population_.size() < 2) {
    ++fresh_starts_;
    return {{}, fresh_work_, kFreshHeat, limit};
  }
  const int base = std::min(random_.below(population_.size()), random_.below(population_.size()));
  const int donor = (base + random_.between(1, population_.size() - 1)) % population_.size();
  return {cross(population_[base], population_[donor]),
          static_cast<std::int64_t>(kCrossShare * static_cast<double>(fresh_work_)), kCrossHeat,
          limit};
}

/// The donor's routes around a random customer, and then the base's, those most intact first.
std::vector<Route> Strategy::cross(const Solution& base, const Solution& donor) {
  std::vector<int> route_of(data_.instance.customers.size(), kNoTour);
  for (std::size_t index = 0; index < donor.routes.size(); ++index) {
    for (const int customer : donor.routes[index].customers) route_of[customer] = index;
  }
  const std::size_t wanted = 1 + random_.below(std::max<int>(1, donor.routes.size() / 2));
  std::vector<Route> routes;
  std::vector<bool> taken(route_of.size());
  for (const int near : data_.neighbours(random_.below(data_.instance.customer_count()))) {
    if (taken[near] || route_of[near] == kNoTour) continue;
    routes.push_back(donor.routes[route_of[near]]);
    for (const int customer : routes.back().customers) taken[customer] = true;
    if (routes.size() == wanted) break;
  }
  const auto rest = routes.insert(routes.end(), base.routes.begin(), base.routes.end());
  std::ranges::stable_sort(rest, routes.end(), {}, [&](const Route& route) {
    const auto lost = std::ranges::count_if(route.customers, [&](int stop) { return taken[stop]; });
    return static_cast<double>(lost) / static_cast<double>(route.customers.size());
  });
  return routes;
}

}  // namespace routeproof::heuristic
