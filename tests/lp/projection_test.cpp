#include "lp/projection.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>

#include "base/random.hpp"

namespace routeproof {
namespace {

double excess_of(const HalfSpace& space, const std::vector<double>& point) {
  double excess = -space.limit;
  for (const auto& [index, factor] : space.terms) excess += factor * point[index];
  return excess;
}

/// Hildreth's method: slow, and too plain to be wrong in the same way.
std::vector<double> plain_projection(const std::vector<HalfSpace>& spaces,
                                     std::vector<double> point) {
  std::vector<double> weights(spaces.size());
  for (double largest = 1; largest > 1e-9;) {
    largest = 0;
    for (std::size_t at = 0; at < spaces.size(); ++at) {
      double norm = 0;
      for (const HalfSpace::Term& term : spaces[at].terms) norm += term.factor * term.factor;
      const double change = std::max(-weights[at], excess_of(spaces[at], point) / norm);
      weights[at] += change;
      for (const auto& [index, factor] : spaces[at].terms) point[index] -= change * factor;
      largest = std::max(largest, std::abs(change));
    }
  }
  return point;
}

/// Like a route, or like the sign of a dual. With few limits, many depend on each other.
HalfSpace random_space(Random& random, int dimensions) {
  const int first = random.below(dimensions);
  if (random.chance(0.15)) return {{{first, -1}}, 0};
  HalfSpace space{{{first, 1}}, 10.0 * random.below(4)};
  for (int index = 0; index < dimensions; ++index) {
    if (index != first && random.chance(0.2))
      space.terms.push_back({index, random.chance(0.9) ? 1.0F : 2.0F});
  }
  space.limit += 5.0 * static_cast<double>(space.terms.size());
  return space;
}

void drop_some_inactive(Projection& projection, std::vector<HalfSpace>& spaces, Random& random) {
  std::vector<int> dropped;
  for (int index = 0; index < projection.size(); ++index) {
    if (!projection.is_active(index) && random.chance(0.3)) dropped.push_back(index);
  }
  projection.remove(dropped);
  for (auto at = dropped.rbegin(); at != dropped.rend(); ++at) spaces.erase(spaces.begin() + *at);
}

void follow_plain_projection(int seed, int dimensions) {
  Random random(seed);
  Meter meter;
  Projection projection;
  std::vector<HalfSpace> spaces;
  for (int round = 0; round < 6; ++round) {
    for (int added = 0; added < dimensions; ++added) {
      projection.add(spaces.emplace_back(random_space(random, dimensions)));
    }
    std::vector<double> target(dimensions);
    for (double& coordinate : target) coordinate = 40 * random.fraction() - 5;
    const std::vector<double> point = projection.project(target, 1e-7, meter);
    const std::vector<double> expected = plain_projection(spaces, target);
    for (int index = 0; index < dimensions; ++index)
      ASSERT_NEAR(point[index], expected[index], 1e-3);
    for (int index = 0; index < projection.size(); ++index) {
      EXPECT_NEAR(projection.slack(index), -excess_of(spaces[index], point), 1e-3);
    }
    drop_some_inactive(projection, spaces, random);
  }
}

TEST(Projection, AgreesWithAPlainMethodOnEachInstructionSet) {
  int seed = 0;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const int dimensions : {1, 3, 8, 13, 22}) {
      SCOPED_TRACE(testing::Message() << hwy::TargetName(target) << ", seed " << ++seed);
      follow_plain_projection(seed, dimensions);
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace routeproof
