#include "support/brute_force.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "model/scaling.hpp"
#include "search/search.hpp"
#include "solver/plan_follower.hpp"
#include "support/random_problem.hpp"
#include "support/random_tuning.hpp"

namespace routeproof::testing {
namespace {

/// With most techniques off, a rare problem needs a huge tree. Its bound is checked all the same.
constexpr int kMostNodes = 150;

int from_environment(const char* name, int otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : std::atoi(text);
}

/// Solves one random problem under random options. Now and then the cutoff is at the optimum or
/// near it, which lets elimination and enumeration bite while the optimum is still to be found.
void compare(int seed, const ProblemMix& mix, Statistics& statistics) {
  SCOPED_TRACE("seed " + std::to_string(seed));
  const Instance instance = scale_problem(random_problem(seed, mix)).instance;
  const std::optional<Solution> optimum = brute_force(instance);
  SearchRequest request;
  request.tuning = random_tuning(seed);
  request.seed = seed;
  if (optimum && seed % 5 < 2) request.cutoff = optimum->cost + seed % 5 * (optimum->cost / 20);
  if (optimum && seed % 20 == 2) request.cutoff = optimum->cost - 1;
  std::optional<PlanFollower> follower;
  if (optimum && seed % 7 != 0) request.witness = &follower.emplace(instance, *optimum);
  request.on_progress = [&](const SearchState& state) {
    EXPECT_LE(state.bound, optimum ? optimum->cost : kNoLimit);
    return state.nodes <= kMostNodes;
  };
  SearchState state;
  ASSERT_NO_THROW(state = search(instance, request, statistics));
  if (!state.finished) {
    ASSERT_GT(state.nodes, kMostNodes);
    statistics.add("unfinished");
    return;
  }
  ASSERT_EQ(state.best.has_value(), optimum && optimum->cost <= request.cutoff);
  if (state.best) {
    EXPECT_EQ(state.best->cost, optimum->cost);
  }
  statistics.add(optimum ? "feasible" : "infeasible");
  statistics.add("branchings", static_cast<double>(std::max<std::int64_t>(0, state.nodes - 1)));
  if (follower) statistics.add("followed", follower->steps_followed());
}

/// ROUTEPROOF_FIRST_SEED and ROUTEPROOF_SEEDS choose other problems, for a longer run.
void compare_many(int seeds, const ProblemMix& mix) {
  const int first = from_environment("ROUTEPROOF_FIRST_SEED", 0);
  const int count = from_environment("ROUTEPROOF_SEEDS", seeds);
  Statistics statistics;
  for (int seed = first; seed < first + count && !::testing::Test::HasFailure(); ++seed) {
    compare(seed, mix, statistics);
  }
  if (count < seeds) return;
  statistics.add("unfinished", 0);
  EXPECT_LE(statistics.figures().at("unfinished"), count / 50);
  // Agreement means little unless the rules that discard things have been at work.
  for (const char* event :
       {"feasible", "infeasible", "branchings", "followed", "cuts.capacity", "cuts.rank1", "pools",
        "rounds.neighbourhoods", "rounds.elimination", "rollbacks", "capacity_enforced"}) {
    statistics.add(event, 0);
    EXPECT_GE(statistics.figures().at(event), 5) << event;
  }
}

TEST(AgainstBruteForce, OneDepotAndOneVehicleType) {
  compare_many(2000, {.min_customers = 0, .max_customers = 10});
}

TEST(AgainstBruteForce, AllFleetFeaturesMixed) {
  compare_many(3000, {.min_customers = 2, .max_customers = 9, .fleet_features = true});
}

}  // namespace
}  // namespace routeproof::testing
