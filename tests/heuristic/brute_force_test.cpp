#include "support/brute_force.hpp"

#include <gtest/gtest.h>

#include "model/scaling.hpp"
#include "support/random_problem.hpp"

namespace routeproof::testing {
namespace {

/// The least cost that `evaluate` gives any plan that holds `routes` and maybe later customers.
std::optional<Cost> least_cost(const Instance& instance, std::vector<Route> routes, int customer) {
  if (customer == instance.customer_count()) {
    const std::optional<Solution> solution = evaluate(instance, std::move(routes));
    return solution ? std::optional(solution->cost) : std::nullopt;
  }
  std::optional<Cost> least;
  const auto go_on = [&] {
    const std::optional<Cost> cost = least_cost(instance, routes, customer + 1);
    if (cost && (!least || *cost < *least)) least = cost;
  };
  const Request& request = instance.requests[instance.customers[customer].request];
  if (request.penalty || request.customers.size() > 1) go_on();
  for (Route& route : routes) {
    for (std::size_t position = 0; position <= route.customers.size(); ++position) {
      route.customers.insert(route.customers.begin() + position, customer);
      go_on();
      route.customers.erase(route.customers.begin() + position);
    }
  }
  routes.push_back({0, {customer}});
  for (; routes.back().type < instance.type_count(); ++routes.back().type) go_on();
  return least;
}

TEST(BruteForce, AgreesWithEvaluatingEveryPlan) {
  for (int seed = 0; seed < 1500; ++seed) {
    const Instance instance = scale_problem(random_problem(seed, {0, 4, seed % 4 != 0})).instance;
    const std::optional<Solution> optimum = brute_force(instance);
    ASSERT_EQ(optimum ? std::optional(optimum->cost) : std::nullopt, least_cost(instance, {}, 0))
        << "seed " << seed;
  }
}

TEST(BruteForce, MostRandomProblemsHaveAPlanThatEvaluatesToItsCost) {
  constexpr int kProblems = 400;
  int feasible = 0;
  for (int seed = 0; seed < kProblems; ++seed) {
    const Instance instance = scale_problem(random_problem(seed, {5, 9, seed % 2 != 0})).instance;
    const std::optional<Solution> optimum = brute_force(instance);
    if (!optimum) continue;
    ++feasible;
    const std::optional<Solution> evaluated = evaluate(instance, optimum->routes);
    ASSERT_TRUE(evaluated) << "seed " << seed;
    ASSERT_EQ(evaluated->cost, optimum->cost) << "seed " << seed;
  }
  EXPECT_GT(feasible, kProblems * 0.7);
  EXPECT_LT(feasible, kProblems * 0.95);
}

}  // namespace
}  // namespace routeproof::testing
