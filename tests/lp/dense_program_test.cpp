#include "lp/dense_program.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "lp/clp_program.hpp"
#include "lp/lp_data.hpp"

namespace routeproof {
namespace {

constexpr int kMostEqualities = 50;

struct Shape {
  int customers = 0;
  int longest_route = 0;
  double artificial_cost = 1e4;
  int largest_coefficient = 4;
  double cost_spread = 1;  ///< Route costs are scaled up or down by as much as this.
};

/// Makes the same random changes, like those of a master problem, to our simplex and to CLP.
class Twins {
 public:
  Twins(const Shape& shape, std::uint64_t seed, int most_rows) : shape_(shape), random_(seed) {
    ours_ = make_dense_program({most_rows, kMostEqualities, [this] {
                                  ++fallbacks;
                                  return make_clp_program();
                                }});
    for (int customer = 0; customer < shape.customers; ++customer) add_row({1, 1, {}});
    add_row({2, 2 + std::floor(shape.customers / 4.0), {}});
    for (int batch = 0; batch < 4; ++batch) add_routes();
  }

  void run(int steps) {
    for (int step = 0; step < steps && !testing::Test::HasFailure(); ++step) {
      SCOPED_TRACE(step);
      for (int changes = random_.between(1, 3); changes > 0; --changes) change();
      both([](LinearProgram& lp) { lp.solve({}); });
      if (step % 4 == 0) compare_probe();
      EXPECT_NEAR(ours_->objective(), clp_->objective(), 1e-5 + 1e-7 * clp_->objective());
      check_optimality();
    }
  }

  [[nodiscard]] std::int64_t pivots() const { return ours_->pivots(); }

  int fallbacks = 0;

 private:
  template <class Change>
  void both(Change change) {
    change(*ours_);
    change(*clp_);
  }

  void add_column(const LpColumn& column) {
    data_.columns.push_back(column);
    both([&](LinearProgram& lp) { lp.add_columns({&column, 1}); });
  }

  void add_row(const LpRow& row) {
    data_.add_row(row);
    both([&](LinearProgram& lp) { lp.add_rows({&row, 1}); });
    if (row.lower > 0) add_column({shape_.artificial_cost, {{data_.row_count() - 1, 1}}});
  }

  [[nodiscard]] bool is_route(int column) const {
    return data_.columns[column].cost != shape_.artificial_cost;
  }

  /// Whole costs and neighbouring customers make for many ties.
  void add_routes() {
    for (int count = shape_.customers; count > 0; --count) {
      LpColumn route{100.0 + random_.below(20), {{shape_.customers, 1}}};
      int customer = random_.below(shape_.customers);
      for (int left = random_.between(1, shape_.longest_route);
           left > 0 && customer < shape_.customers; --left, customer += 1 + random_.below(4) / 3) {
        route.entries.push_back({customer, random_.chance(0.02) ? 2 : 1});
        route.cost += 10;
      }
      for (int cut = shape_.customers + 1; cut < data_.row_count(); ++cut) {
        if (random_.chance(0.2)) route.entries.push_back({cut, 1});
      }
      route.cost *= std::pow(shape_.cost_spread, 2 * random_.fraction() - 1);
      add_column(route);
    }
  }

  LpRow random_cut() {
    const bool packing = random_.chance(0.6);
    LpRow row;
    (packing ? row.upper : row.lower) = random_.between(1, packing ? 2 : 6);
    for (int column = 0; column < data_.column_count(); ++column) {
      if (!is_route(column) || !random_.chance(packing ? 0.2 : 0.5)) continue;
      row.entries.push_back({column, random_.between(1, packing ? 2 : shape_.largest_coefficient)});
    }
    return row;
  }

  void remove_cuts() {
    std::vector<int> rows;
    for (int row = shape_.customers + 1; row < data_.row_count(); ++row) {
      if (random_.chance(0.3)) rows.push_back(row);
    }
    data_.remove_rows(rows);
    both([&](LinearProgram& lp) { lp.remove_rows(rows); });
  }

  void remove_routes() {
    std::vector<int> columns;
    for (int column = 0; column < data_.column_count(); ++column) {
      if (is_route(column) && random_.chance(0.15)) columns.push_back(column);
    }
    erase_at(data_.columns, columns);
    both([&](LinearProgram& lp) { lp.remove_columns(columns); });
  }

  void change_cost() {
    const int column = random_.below(data_.column_count());
    if (!is_route(column)) return;
    data_.columns[column].cost = 300 * random_.fraction();
    both([&](LinearProgram& lp) { lp.set_cost(column, data_.columns[column].cost); });
  }

  void hint_damaged_basis() {
    LpBasis basis = clp_->basis();
    basis.columns[random_.below(data_.column_count())].flip();
    basis.rows[random_.below(data_.row_count())].flip();
    ours_->set_basis(basis);
  }

  void change() {
    const int kind = random_.below(12);
    if (kind < 3) return add_routes();
    if (kind < 6) {
      for (int count = random_.between(1, 12); count > 0; --count) add_row(random_cut());
    }
    if (kind == 6 || kind == 7) remove_cuts();
    if (kind == 8) remove_routes();
    if (kind == 9) change_cost();
    if (kind == 10) hint_damaged_basis();
    if (kind == 11) ours_ = ours_->clone();
  }

  void compare_probe() {
    const LpRow row = random_cut();
    const double enough = 2 * clp_->objective();
    const double full = clp_->probe(row, 10000, enough);
    EXPECT_NEAR(ours_->probe(row, 10000, enough), full, 1e-3 + 1e-4 * full);
    const double partial = ours_->probe(row, 2, enough);
    EXPECT_GE(partial, ours_->objective());
    EXPECT_LE(partial, 1e-3 + full * (1 + 1e-4));
  }

  /// Feasible values and feasible duals of the same worth prove each other optimal.
  void check_optimality() {
    const double tolerance = fallbacks > 0 ? 1e-6 : 1e-8 + 1e-13 * shape_.artificial_cost;
    std::vector<double> activity(data_.row_count(), 0);
    for (int column = 0; column < data_.column_count(); ++column) {
      const double value = ours_->values()[column];
      const double reduced_cost = data_.reduced_cost(column, ours_->duals());
      ASSERT_GE(value, -1e-7);
      ASSERT_GE(reduced_cost, -tolerance);
      ASSERT_NEAR(reduced_cost, ours_->reduced_costs()[column], tolerance);
      for (const auto [row, times] : data_.columns[column].entries) activity[row] += times * value;
    }
    double worth = 0;
    for (int row = 0; row < data_.row_count(); ++row) {
      ASSERT_GE(activity[row], data_.row_lower[row] - 1e-7);
      ASSERT_LE(activity[row], data_.row_upper[row] + 1e-7);
      const double dual = ours_->duals()[row];
      const double side = dual > 0 ? data_.row_lower[row] : data_.row_upper[row];
      worth += dual * (std::abs(dual) > tolerance ? side : activity[row]);
    }
    EXPECT_NEAR(worth, ours_->objective(), 100 * tolerance);
  }

  Shape shape_;
  Random random_;
  LpData data_;
  std::unique_ptr<LinearProgram> ours_;
  std::unique_ptr<LinearProgram> clp_ = make_clp_program();
};

TEST(DenseProgram, AgreesWithClpUnaidedOnEachInstructionSet) {
  std::uint64_t seed = 0;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const Shape& shape : {Shape{3, 2}, Shape{12, 5}, Shape{25, 20, 1e9},
                               Shape{20, 6, 1e10, 4, 1e7}, Shape{50, 12}}) {
      SCOPED_TRACE(testing::Message() << hwy::TargetName(target) << ", seed " << ++seed);
      Twins twins(shape, seed, 1000);
      twins.run(40);
      EXPECT_EQ(twins.fallbacks, 0);
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(DenseProgram, HandsOverWhileTooLargeAndTakesBack) {
  Twins twins({15, 6}, 1, 30);
  twins.run(150);
  EXPECT_GT(twins.fallbacks, 1);
}

TEST(DenseProgram, HandsOverManyEqualities) {
  Twins twins({kMostEqualities + 1, 6}, 4, 1000);
  twins.run(5);
  EXPECT_EQ(twins.fallbacks, 1);
}

TEST(DenseProgram, HandsOverCoefficientsBeyondAByte) {
  Twins twins({.customers = 15, .longest_route = 6, .largest_coefficient = 400}, 2, 1000);
  twins.run(30);
  EXPECT_EQ(twins.fallbacks, 1);
}

TEST(DenseProgram, RepeatsExactly) {
  Twins first({30, 10}, 3, 1000);
  Twins second({30, 10}, 3, 1000);
  first.run(20);
  second.run(20);
  EXPECT_GT(first.pivots(), 100);
  EXPECT_EQ(first.pivots(), second.pivots());
}

}  // namespace
}  // namespace routeproof
