#include "lp/linear_program.hpp"

#include <gmock/gmock.h>

#include "routeproof/error.hpp"

namespace routeproof {
namespace {

using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;

class LinearProgramTest : public testing::TestWithParam<LpEngine> {
 protected:
  /// Three customers, alone for 10 each or in pairs for 12: the optimum is half of each pair.
  void build_triangle() {
    lp->add_rows(std::vector<LpRow>(3, {1, 1, {}}));
    lp->add_columns(std::vector<LpColumn>{{10, {{0, 1}}},
                                          {10, {{1, 1}}},
                                          {10, {{2, 1}}},
                                          {12, {{0, 1}, {1, 1}}},
                                          {12, {{1, 1}, {2, 1}}},
                                          {12, {{0, 1}, {2, 1}}}});
  }

  double solved() {
    lp->solve({});
    return lp->objective();
  }

  std::unique_ptr<LinearProgram> lp = make_linear_program(GetParam());
  const LpRow one_pair{-kLpInfinity, 1, {{3, 1}, {4, 1}, {5, 1}}};
};

TEST_P(LinearProgramTest, SolvesProgramsWithoutRowsColumnsOrEntries) {
  EXPECT_EQ(solved(), 0);
  lp->add_rows(std::vector<LpRow>{{0, 4, {}}});
  EXPECT_EQ(solved(), 0);
  EXPECT_THAT(lp->duals(), ElementsAre(0));
  lp->add_columns(std::vector<LpColumn>{{3, {}}});
  EXPECT_EQ(solved(), 0);
  EXPECT_THAT(lp->reduced_costs(), ElementsAre(3));
  lp->remove_rows(std::vector{0});
  EXPECT_EQ(solved(), 0);
  EXPECT_THAT(lp->values(), ElementsAre(0));
}

TEST_P(LinearProgramTest, FollowsEachKindOfChange) {
  build_triangle();
  EXPECT_NEAR(solved(), 18, 1e-9);
  EXPECT_THAT(lp->duals(), Each(DoubleNear(6, 1e-9)));
  lp->add_rows({&one_pair, 1});
  EXPECT_NEAR(solved(), 22, 1e-9);
  EXPECT_NEAR(lp->duals()[3], -8, 1e-9);
  lp->remove_rows(std::vector{3});
  EXPECT_NEAR(solved(), 18, 1e-9);
  lp->remove_columns(std::vector{3});
  EXPECT_NEAR(solved(), 22, 1e-9);
  lp->set_cost(0, 1);
  EXPECT_NEAR(solved(), 13, 1e-9);
}

TEST_P(LinearProgramTest, ProbesLeaveNoTrace) {
  build_triangle();
  solved();
  EXPECT_NEAR(lp->probe(one_pair, 100, 1000), 22, 1e-4);
  EXPECT_EQ(lp->probe(one_pair, 100, 20), 20);
  EXPECT_EQ(lp->probe({2, kLpInfinity, {{3, 1}}}, 100, 1000), 1000);
  EXPECT_EQ(lp->probe({1, kLpInfinity, {}}, 100, 1000), 1000);
  EXPECT_NEAR(lp->objective(), 18, 1e-9);
  EXPECT_THAT(lp->duals(), testing::SizeIs(3));
  EXPECT_NEAR(lp->values()[3], 0.5, 1e-9);
}

TEST_P(LinearProgramTest, AnyBasisIsOnlyAHint) {
  build_triangle();
  for (const bool columns : {false, true}) {
    for (const bool rows : {false, true}) {
      lp->set_basis({std::vector<bool>(6, columns), std::vector<bool>(3, rows)});
      EXPECT_NEAR(solved(), 18, 1e-9);
    }
  }
}

TEST_P(LinearProgramTest, ClonesAreIndependent) {
  build_triangle();
  solved();
  const auto copy = lp->clone();
  lp->add_rows({&one_pair, 1});
  EXPECT_NEAR(solved(), 22, 1e-9);
  EXPECT_NEAR(copy->objective(), 18, 1e-9);
  copy->solve({});
  EXPECT_NEAR(copy->objective(), 18, 1e-9);
}

TEST_P(LinearProgramTest, StopsWhenAskedAndCarriesOnLater) {
  build_triangle();
  EXPECT_THROW(lp->solve(StopSignal([] { return true; })), Stopped);
  EXPECT_NEAR(solved(), 18, 1e-9);
}

TEST_P(LinearProgramTest, AnInfeasibleProgramIsAFault) {
  build_triangle();
  lp->add_rows(std::vector<LpRow>{{2, kLpInfinity, {{3, 1}}}});
  EXPECT_THROW(solved(), InternalError);
}

INSTANTIATE_TEST_SUITE_P(Engines, LinearProgramTest,
                         testing::Values(LpEngine::kClp, LpEngine::kDense));

}  // namespace
}  // namespace routeproof
