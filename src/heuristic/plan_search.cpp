#include "heuristic/plan_search.hpp"

#include <set>
#include <utility>

#include "heuristic/strategy.hpp"

namespace routeproof {
namespace {

constexpr int kPlansRemembered = 50;
/// Low, so that the search stays near the routes that it was given.
constexpr double kCompletionHeat = 0.2;

std::int64_t ticks_in(std::int64_t nanoseconds) {
  return (std::min(nanoseconds, kNoLimit) * 2 + 2) / 3;
}

/// The customers that the routes do not serve exactly once.
std::vector<int> undecided_customers(const Instance& instance, const std::vector<Route>& routes) {
  std::vector<int> visits(instance.customers.size());
  for (const Route& route : routes) {
    for (const int customer : route.customers) ++visits[customer];
  }
  std::vector<int> undecided;
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    if (visits[customer] != 1) undecided.push_back(customer);
  }
  return undecided;
}

}  // namespace

class PlanSearch::State {
 public:
  State(const Instance& instance, std::uint64_t seed)
      : data_(instance),
        random_(seed),
        strategy_(data_, random_),
        annealer_(data_, random_),
        completer_(data_, random_),
        archive_(instance.customer_count(), kPlansRemembered, 0) {}

  void run(std::int64_t work, const StopSignal& stop) {
    const std::int64_t until = data_.work + ticks_in(work);
    while (data_.work < until && !stop.requested()) {
      if (annealer_.finished()) annealer_.start(strategy_.next(best_), stop);
      annealer_.advance(until, stop);
      take_from(annealer_);
    }
  }

  void start_completion(const std::vector<Route>& routes, std::int64_t work,
                        const StopSignal& stop) {
    completer_.start({.routes = routes,
                      .work = ticks_in(work),
                      .heat = kCompletionHeat,
                      .route_limit = strategy_.route_limit(best_),
                      .focus = undecided_customers(data_.instance, routes)},
                     stop);
  }

  bool advance_completion(std::int64_t work, const StopSignal& stop) {
    if (completer_.finished()) return false;
    completer_.advance(data_.work + ticks_in(work), stop);
    take_from(completer_);
    return !completer_.finished();
  }

  void learn(const std::vector<Route>& routes) {
    if (const std::optional<Solution> solution = keep(routes)) strategy_.learn(*solution);
  }

  [[nodiscard]] const std::optional<Solution>& best() const { return best_; }
  [[nodiscard]] const heuristic::Elite& archive() const { return archive_; }

 private:
  /// The strategy hears only of an episode's end.
  void take_from(const heuristic::Annealer& annealer) {
    if (!annealer.best()) return;
    if (annealer.finished()) {
      learn(annealer.best()->routes);
    } else if (!best_ || annealer.best()->cost < best_->cost) {
      keep(annealer.best()->routes);
    }
  }

  std::optional<Solution> keep(const std::vector<Route>& routes) {
    data_.work += 2000 + 200 * data_.instance.customer_count();
    std::optional<Solution> solution = evaluate(data_.instance, routes);
    if (!solution) return std::nullopt;
    archive_.add(*solution);
    if (!best_ || solution->cost < best_->cost) best_ = Solution(*solution);
    return solution;
  }

  heuristic::SearchData data_;
  Random random_;
  heuristic::Strategy strategy_;
  heuristic::Annealer annealer_;
  heuristic::Annealer completer_;  ///< Apart, so that the episode under way can go on afterwards.
  heuristic::Elite archive_;
  std::optional<Solution> best_;
};

PlanSearch::PlanSearch(const Instance& instance, std::uint64_t seed) {
  if (instance.customers.empty() || instance.types.empty()) {
    only_plan_ = evaluate(instance, {});
  } else {
    state_ = std::make_unique<State>(instance, seed);
  }
}

PlanSearch::~PlanSearch() = default;

void PlanSearch::run(std::int64_t work, const StopSignal& stop) {
  if (state_) state_->run(work, stop);
}

void PlanSearch::offer(const Solution& solution) {
  if (state_) state_->learn(solution.routes);
}

void PlanSearch::start_completion(const std::vector<Route>& routes, std::int64_t work,
                                  const StopSignal& stop) {
  if (state_) state_->start_completion(routes, work, stop);
}

bool PlanSearch::advance_completion(std::int64_t work, const StopSignal& stop) {
  return state_ && state_->advance_completion(work, stop);
}

const std::optional<Solution>& PlanSearch::best() const {
  return state_ ? state_->best() : only_plan_;
}

std::vector<Route> PlanSearch::good_routes(int count) const {
  std::vector<Route> routes;
  std::set<std::pair<int, std::vector<int>>> seen;
  for (int rank = 0; state_ && rank < state_->archive().size(); ++rank) {
    for (const Route& route : state_->archive()[rank].routes) {
      if (std::ssize(routes) >= count) return routes;
      if (seen.emplace(route.type, route.customers).second) routes.push_back(route);
    }
  }
  return routes;
}

}  // namespace routeproof
