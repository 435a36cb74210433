// Problems beyond brute force: changes that must leave the optimum alone, and runs that are
// stopped.

#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>

#include "base/random.hpp"
#include "model/scaling.hpp"
#include "node/incumbent.hpp"
#include "routeproof/read.hpp"
#include "routeproof/solve.hpp"
#include "search/search.hpp"
#include "support/paths.hpp"

namespace routeproof::testing {
namespace {

constexpr double kDayEnd = 400;

Problem town(int seed, int customers, double service, int window_width) {
  Random random(seed);
  Problem problem;
  problem.rounding = Rounding::kNearest;
  problem.depots = {{"depot", Position{25, 25}, {0, kDayEnd}}};
  problem.vehicles.resize(1);
  problem.vehicles[0].id = "van";
  problem.vehicles[0].capacity = {30};
  for (int number = 0; number < customers; ++number) {
    Customer& customer = problem.customers.emplace_back();
    customer.id = std::to_string(number);
    customer.position = {1.0 * random.below(51), 1.0 * random.below(51)};
    customer.demand = {1.0 * random.between(1, 9)};
    customer.service = service;
    const double open = random.between(40, 350 - window_width);
    customer.windows = {{open, open + window_width}};
  }
  return problem;
}

SolveOptions one_thread() {
  SolveOptions options;
  options.threads = 1;
  return options;
}

double optimum_of(const Problem& problem, const SolveOptions& options = one_thread()) {
  const Result result = solve(problem, options);
  EXPECT_EQ(result.status, Status::kOptimal);
  return result.objective.value_or(-1);
}

Problem with_windows(Problem problem, const std::function<Window(const Window&, double)>& change) {
  problem.depots[0].window = change(problem.depots[0].window, 0);
  for (Customer& each : problem.customers) each.windows[0] = change(each.windows[0], each.service);
  return problem;
}

TEST(Optimum, SurvivesShufflingShiftingReversingAndScaling) {
  for (int seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    // The last has wide windows and next to no service, which crowds the buckets.
    const Problem problem =
        seed < 5 ? town(seed, 24, 10, 20 + 60 * seed) : town(seed, 15, 0.01, 310);
    const double optimum = optimum_of(problem);
    Problem shuffled = problem;
    Random(seed).shuffle(shuffled.customers);
    EXPECT_EQ(optimum_of(shuffled), optimum);
    EXPECT_EQ(optimum_of(with_windows(problem,
                                      [](const Window& window, double) {
                                        return Window{window.open + 1e6, window.close + 1e6};
                                      })),
              optimum);
    EXPECT_EQ(
        optimum_of(with_windows(
            problem,
            [](const Window& window, double service) {
              return Window{kDayEnd - window.close - service, kDayEnd - window.open - service};
            })),
        optimum);
    Problem dearer = problem;
    dearer.vehicles[0].distance_cost = 7000;
    EXPECT_EQ(optimum_of(dearer), 7000 * optimum);
    SolveOptions paper = one_thread();
    paper.preset = "paper";
    EXPECT_EQ(optimum_of(problem, paper), optimum);
  }
}

/// The call that proves the most need not be the last one, when a better plan comes in between.
TEST(RootBound, ProvesTheOptimumWhenThereIsNoBranch) {
  int closed_at_root = 0;
  for (int seed = 0; seed < 12; ++seed) {
    SolveOptions options = one_thread();
    options.preset = seed % 2 == 0 ? "paper" : "";
    const Result result = solve(town(seed, 20, 10, 150), options);
    if (result.stats.nodes > 1) continue;
    ++closed_at_root;
    EXPECT_EQ(std::ceil(*result.stats.root_bound), result.objective) << seed;
  }
  EXPECT_GT(closed_at_root, 6);
}

TEST(Threads, FindTheSameOptimumAndCanBeStopped) {
  const Problem problem = town(5, 30, 10, 200);
  const double optimum = optimum_of(problem);
  for (const int threads : {2, 4}) {
    SolveOptions options;
    options.threads = threads;
    EXPECT_EQ(optimum_of(problem, options), optimum);
    std::atomic<bool> interrupt = false;
    options.interrupt = &interrupt;
    options.on_progress = [&](const Progress& progress) { interrupt = progress.nodes > 0; };
    EXPECT_LE(*solve(problem, options).lower_bound, optimum);
  }
}

TEST(Threads, LeaveTheProofOnlyForPlansThatAreDue) {
  const Instance instance = scale_problem(town(5, 30, 10, 200)).instance;
  const StopSignal never;
  Statistics statistics;
  Incumbent incumbent(instance, kNoLimit, true, 0, never, statistics);
  incumbent.set_helped(true);
  EXPECT_FALSE(incumbent.search_aside(false));

  incumbent.complete({}, 5'000'000);
  int slices = 0;
  while (incumbent.search_aside(false)) ++slices;
  EXPECT_GT(slices, 5);
  EXPECT_EQ(incumbent.work(), 0);
  incumbent.collect();
  EXPECT_TRUE(incumbent.best());

  incumbent.expect(1'000'000);
  while (incumbent.search_aside(false)) continue;
  EXPECT_NEAR(incumbent.work(), 1'100'000, 100'000);
  EXPECT_TRUE(incumbent.search_aside(true));
}

TEST(Run, RepeatsExactlyWithItsSeed) {
  const Problem problem = town(1, 35, 10, 150);
  const auto work = [&](int seed) {
    SolveOptions options = one_thread();
    options.seed = seed;
    return solve(problem, options).stats.details.at("work");
  };
  EXPECT_EQ(work(3), work(3));
  EXPECT_NE(work(3), work(4));
}

TEST(Run, StoppedAnywhereGivesATrueBoundAndAFeasiblePlan) {
  const Instance instance = scale_problem(town(2, 35, 10, 200)).instance;
  std::int64_t polls = 0;
  std::int64_t allowed = kNoLimit;
  SearchRequest request;
  request.stop = StopSignal([&] { return ++polls > allowed; });
  Statistics statistics;
  const Cost optimum = search(instance, request, statistics).best->cost;
  int unfinished = 0;
  for (allowed = polls; allowed > 0; allowed = allowed * 2 / 3) {
    polls = 0;
    const SearchState state = search(instance, request, statistics);
    EXPECT_LE(state.bound, optimum);
    EXPECT_TRUE(!state.best || evaluate(instance, state.best->routes)->cost == state.best->cost);
    EXPECT_TRUE(!state.finished || state.best->cost == optimum);
    unfinished += static_cast<int>(!state.finished);
  }
  EXPECT_GT(unfinished, 5);
}

TEST(Run, RefusedMemoryAnywhereGivesATrueBound) {
  const Instance instance = scale_problem(town(2, 35, 10, 200)).instance;
  std::int64_t polls = 0;
  std::int64_t failing = kNoLimit;
  SearchRequest request;
  request.stop = StopSignal([&] {
    if (++polls == failing) throw std::bad_alloc();
    return false;
  });
  Statistics statistics;
  const Cost optimum = search(instance, request, statistics).best->cost;
  for (failing = polls; failing > 0; failing = failing * 2 / 3) {
    polls = 0;
    const SearchState state = search(instance, request, statistics);
    EXPECT_TRUE(state.out_of_memory);
    EXPECT_LE(state.bound, optimum);
    EXPECT_TRUE(!state.finished || state.best->cost == optimum);
  }
}

TEST(Run, WithTooLittleMemoryStillGivesAPlanAndATrueBound) {
  const Problem problem = town(3, 35, 10, 250);
  const double optimum = optimum_of(problem);
  int unfinished = 0;
  for (const double gigabytes : {1e-6, 7e-4, 1e-3, 2e-3, 5e-3}) {
    SolveOptions options = one_thread();
    options.memory_limit = gigabytes;
    const Result result = solve(problem, options);
    ASSERT_TRUE(result.objective);
    EXPECT_LE(*result.lower_bound, optimum);
    EXPECT_TRUE(result.status == Status::kFeasible || *result.objective == optimum);
    unfinished += static_cast<int>(result.status == Status::kFeasible);
  }
  EXPECT_GT(unfinished, 0);
}

TEST(Run, EndsAtTheGapAskedFor) {
  SolveOptions options = one_thread();
  options.gap = 0.7;
  const Result result = solve(town(4, 40, 10, 100), options);
  EXPECT_EQ(result.status, Status::kFeasible);
  EXPECT_LE(*result.gap, 0.7);
}

TEST(Paper, RootBoundsAreThePublishedOnes) {
  const std::filesystem::path path = data_dir() / "solomon" / "R205.txt";
  if (!std::filesystem::exists(path))
    GTEST_SKIP() << "needs the public instances in " << data_dir();
  ReadOptions first_fifty;
  first_fifty.customers = 50;
  SolveOptions options = one_thread();
  options.preset = "paper";
  const Result result = solve(read_problem(path, first_fifty), options);
  EXPECT_NEAR(*result.stats.root_bound_before_cuts, 682.85, 0.05);  // Published: 682.9, rounded up.
  EXPECT_NEAR(*result.stats.root_bound, 690.05, 0.051);
  EXPECT_EQ(result.objective, 690.1);
}

}  // namespace
}  // namespace routeproof::testing
