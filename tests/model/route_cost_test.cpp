// Scaling and evaluation together, against a plain reading of the problem in floating point that
// tries every choice of road and window.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.hpp"
#include "model/lookup.hpp"
#include "model/scaling.hpp"
#include "model/solution.hpp"
#include "support/random_problem.hpp"

namespace routeproof::testing {
namespace {

/// Below the finest step of the data, and above the error of adding long doubles to 3.9e9.
constexpr long double kSlack = 5e-7L;

struct Step {
  double distance = 0;
  double duration = 0;
  double toll = 0;
  Window window;
  double service = 0;
};

class PlainRoute {
 public:
  PlainRoute(const Problem& problem, const Route& route)
      : problem_(problem), vehicle_(fleet_of(problem)[route.type]), customers_(route.customers) {}

  double cost() {
    if (!may_serve()) return kUnlimited;
    const int home = depot_named(vehicle_.start, 0);
    int from = vehicle_.open_start ? kNoDepot : home;
    departure_ = hours_at(from);
    for (const int index : customers_) {
      const Customer& customer = problem_.customers[index];
      const int to = static_cast<int>(problem_.depots.size()) + index;
      add_choices(from, to, customer.windows.empty() ? std::vector<Window>(1) : customer.windows,
                  customer.service);
      from = to;
    }
    const int end = vehicle_.open_end ? kNoDepot : depot_named(vehicle_.end, home);
    add_choices(from, end, {hours_at(end)}, 0);
    return cheapest({});
  }

 private:
  [[nodiscard]] bool may_serve() const {
    std::vector<double> room = vehicle_.capacity;
    std::vector<std::string> groups;
    for (const int index : customers_) {
      const Customer& it = problem_.customers[index];
      if (!it.vehicles.empty() && std::ranges::count(it.vehicles, vehicle_.id) == 0) return false;
      if (!it.group.empty() && std::ranges::count(groups, it.group) > 0) return false;
      groups.push_back(it.group);
      for (int d = 0; d < std::min(room.size(), it.demand.size()); ++d) room[d] -= it.demand[d];
    }
    return std::ranges::all_of(room, [](double left) { return left > -kSlack; }) &&
           customers_.size() <= vehicle_.max_stops.value_or(1000);
  }

  [[nodiscard]] int depot_named(const std::string& id, int otherwise) const {
    return id.empty() ? otherwise : *IdIndex(problem_.depots).find(id);
  }

  [[nodiscard]] Window hours_at(int depot) const {
    const Window hours = depot == kNoDepot ? Window{} : problem_.depots[depot].window;
    return {std::max(hours.open, vehicle_.window.open),
            std::min(hours.close, vehicle_.window.close)};
  }

  [[nodiscard]] double straight_line(int from, int to) const {
    const Position one = *place_position(problem_, from);
    const Position other = *place_position(problem_, to);
    const double length = std::hypot(one.x - other.x, one.y - other.y);
    if (problem_.rounding == Rounding::kDimacs) return std::floor(length * 10 + 1e-9) / 10;
    if (problem_.rounding == Rounding::kNearest) return std::floor(length + 0.5 + 1e-9);
    return std::round(length * 1e6) / 1e6;
  }

  [[nodiscard]] double driving(double distance) const {
    return problem_.speed ? std::round(distance * 60 / *problem_.speed * 1e6) / 1e6 : distance;
  }

  [[nodiscard]] std::vector<Step> roads(int from, int to) const {
    if (from == kNoDepot || to == kNoDepot) return {Step{}};
    std::vector<Step> steps;
    const Matrix& far = vehicle_.distances.empty() ? problem_.distances : vehicle_.distances;
    const Matrix& slow = vehicle_.durations.empty() ? problem_.durations : vehicle_.durations;
    if (!far.empty() || !slow.empty() || problem_.links.empty()) {
      const double distance = !far.empty()              ? far[from][to]
                              : has_positions(problem_) ? straight_line(from, to)
                                                        : slow[from][to];
      const double duration = slow.empty() ? driving(distance) : slow[from][to];
      if (std::isfinite(distance + duration)) steps.push_back({distance, duration});
    }
    for (const Link& link : problem_.links) {
      if (link.from != place_id(problem_, from) || link.to != place_id(problem_, to)) continue;
      steps.push_back({link.distance, link.duration.value_or(driving(link.distance)), link.cost});
    }
    return steps;
  }

  void add_choices(int from, int to, const std::vector<Window>& windows, double service) {
    std::vector<Step>& choices = choices_.emplace_back();
    for (const Step& road : roads(from, to)) {
      for (const Window& window : windows) {
        choices.push_back({road.distance, road.duration, road.toll, window, service});
      }
    }
  }

  [[nodiscard]] bool can_leave_at(long double departure, const std::vector<Step>& steps) const {
    long double now = departure;
    for (const Step& step : steps) {
      now = std::max<long double>(now + step.duration, step.window.open);
      if (now > step.window.close + kSlack) return false;
      now += step.service;
    }
    return departure >= departure_.open && departure <= departure_.close + kSlack &&
           now - departure <= vehicle_.max_duration + kSlack;
  }

  /// The best departure is at an end of its own window, or meets an end of another without waiting.
  [[nodiscard]] bool has_schedule(const std::vector<Step>& steps) const {
    std::vector<long double> departures{departure_.open, departure_.close};
    long double work = 0;
    for (const Step& step : steps) {
      work += step.duration;
      departures.insert(departures.end(), {step.window.open - work, step.window.close - work});
      work += step.service;
    }
    return std::ranges::any_of(
        departures, [&](long double time) { return time < 1e12 && can_leave_at(time, steps); });
  }

  [[nodiscard]] double cheapest(const std::vector<Step>& steps) const {
    double best = kUnlimited;
    if (steps.size() < choices_.size()) {
      for (const Step& next : choices_[steps.size()]) {
        std::vector<Step> longer = steps;
        longer.push_back(next);
        best = std::min(best, cheapest(longer));
      }
      return best;
    }
    double distance = 0;
    double cost = vehicle_.fixed_cost;
    for (const Step& step : steps) {
      distance += step.distance;
      cost +=
          step.distance * vehicle_.distance_cost + step.duration * vehicle_.time_cost + step.toll;
    }
    return distance <= vehicle_.max_distance + kSlack && has_schedule(steps) ? cost : kUnlimited;
  }

  const Problem& problem_;
  const Vehicle& vehicle_;
  std::vector<int> customers_;
  Window departure_;
  std::vector<std::vector<Step>> choices_;
};

TEST(RouteCost, AgreesWithAPlainReadingOfTheProblem) {
  int feasible = 0;
  int infeasible = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    const Problem problem = random_problem(seed, {1, 6, seed % 4 != 0});
    if (problem.geographic) continue;
    const ScaledProblem scaled = scale_problem(problem);
    Random random(seed);
    for (int trial = 0; trial < 8; ++trial) {
      Route route{random.below(scaled.instance.type_count()),
                  std::vector<int>(problem.customers.size())};
      std::iota(route.customers.begin(), route.customers.end(), 0);
      random.shuffle(route.customers);
      route.customers.resize(random.between(1, std::min<int>(4, route.customers.size())));
      const double expected = PlainRoute(problem, route).cost();
      const std::optional<Cost> cost = route_cost(scaled.instance, route);
      ASSERT_EQ(cost.has_value(), expected != kUnlimited) << "seed " << seed;
      ++(cost ? feasible : infeasible);
      if (!cost) continue;
      ASSERT_LE(*cost, scaled.instance.cost_ceiling) << "seed " << seed;
      ASSERT_NEAR(scaled.cost.to_user(*cost - scaled.instance.route_surcharge), expected,
                  1e-9 + expected * 1e-13)
          << "seed " << seed;
    }
  }
  EXPECT_GT(std::min(feasible, infeasible), 2000);
}

}  // namespace
}  // namespace routeproof::testing
