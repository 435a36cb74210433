// Replays saved pricing calls through the solver's labelling and through the tests' plain one.
//
//   pricing_bench record PROBLEM FOLDER    saves the root's first, middle and last exact calls
//   pricing_bench FOLDER [benchmark flags] replays them; the counter `ratio` is plain over tuned

#include <benchmark/benchmark.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>

#include "model/scaling.hpp"
#include "pricing/pricer.hpp"
#include "routeproof/read.hpp"
#include "support/plain_labelling.hpp"

namespace routeproof::testing {
namespace {

namespace fs = std::filesystem;

void record(const fs::path& problem, const fs::path& folder) {
  const Instance instance = scale_problem(read_problem(problem)).instance;
  const std::vector<PricingCall> calls =
      record_root_calls(instance, make_tuning("", {{"enumeration", "false"}}));
  fs::create_directories(folder);
  if (calls.empty()) return;
  for (const auto& [name, index] : {std::pair{"first", std::size_t{0}},
                                    {"middle", calls.size() / 2},
                                    {"last", calls.size() - 1}}) {
    std::ofstream file(folder / (problem.stem().string() + "." + name));
    save(calls[index], file);
  }
}

void replay(benchmark::State& state, const fs::path& path) {
  std::ifstream file(path);
  const PricingCall call = load_pricing_call(file);
  const Prices prices = call.prices();
  const Tuning tuning;
  Pricer pricer(call.graph, tuning.buckets, tuning.symmetry);
  pricer.restrict_to(call.open, call.relaxation);
  Meter meter;
  const Effort effort{.paths = tuning.exact_columns};
  PricingResult result = pricer.price(prices, effort, meter);

  const Stopwatch plain_watch;
  if (plain_least_reduced_cost(call) != result.least->value) state.SkipWithError("they disagree");
  const double plain_seconds = plain_watch.seconds();
  const Stopwatch watch;
  while (state.KeepRunning()) result = pricer.price(prices, effort, meter);
  state.counters["cuts"] = static_cast<double>(call.cuts.size());
  state.counters["labels"] = static_cast<double>(result.labels);
  state.counters["plain_ms"] = 1000 * plain_seconds;
  state.counters["ratio"] =
      plain_seconds * static_cast<double>(state.iterations()) / watch.seconds();
}

}  // namespace
}  // namespace routeproof::testing

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (argc == 4 && std::string(argv[1]) == "record") {
    routeproof::testing::record(argv[2], argv[3]);
    return 0;
  }
  if (argc != 2) {
    std::cerr << "usage: pricing_bench record PROBLEM FOLDER, or pricing_bench FOLDER\n";
    return 2;
  }
  const std::filesystem::directory_iterator files(argv[1]);
  for (const auto& path : std::set<std::filesystem::path>(begin(files), end(files))) {
    benchmark::RegisterBenchmark(path.filename().c_str(), routeproof::testing::replay, path)
        ->Iterations(5)
        ->Unit(benchmark::kMillisecond);
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
