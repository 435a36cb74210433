#include "lp/inverse_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lp/inverse_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "lp/best_index-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace routeproof::HWY_NAMESPACE {
namespace {

constexpr LineTag<double> kTag;
using Vector = hn::Vec<decltype(kTag)>;

/// What one pass over some columns does. Each job reads the columns as they were before the pass.
enum Jobs { kEliminate = 1, kDot = 2, kAdd = 4 };

struct Operands {
  std::size_t size = 0;
  const double* step = nullptr;
  const double* other = nullptr;
  double* sum = nullptr;
};

template <int kJobs>
HWY_INLINE void visit(double* items, Vector factor, Vector step, Vector other, Vector& dot,
                      Vector& sum) {
  const Vector old = hn::Load(kTag, items);
  if constexpr ((kJobs & kDot) != 0) dot = hn::MulAdd(old, other, dot);
  if constexpr ((kJobs & kAdd) != 0) sum = hn::MulAdd(old, factor, sum);
  if constexpr ((kJobs & kEliminate) != 0) hn::Store(hn::NegMulAdd(factor, step, old), kTag, items);
}

/// Takes up to four columns side by side, which share the loads and stores of the operands.
template <int kJobs, int kCount, class Term>
HWY_INLINE void sweep_group(Term* terms, const Operands operands) {
  Term &a = terms[0], &b = terms[1 % kCount], &c = terms[2 % kCount], &d = terms[3 % kCount];
  double *column_a = a.column, *column_b = b.column, *column_c = c.column, *column_d = d.column;
  const Vector factor_a = hn::Set(kTag, a.factor), factor_b = hn::Set(kTag, b.factor);
  const Vector factor_c = hn::Set(kTag, c.factor), factor_d = hn::Set(kTag, d.factor);
  const Vector zero = hn::Zero(kTag);
  Vector dot_a = zero, dot_b = zero, dot_c = zero, dot_d = zero;
  for (std::size_t at = 0; at < operands.size; at += hn::Lanes(kTag)) {
    const Vector step = (kJobs & kEliminate) != 0 ? hn::Load(kTag, operands.step + at) : zero;
    const Vector other = (kJobs & kDot) != 0 ? hn::Load(kTag, operands.other + at) : zero;
    Vector sum = (kJobs & kAdd) != 0 ? hn::Load(kTag, operands.sum + at) : zero;
    visit<kJobs>(column_a + at, factor_a, step, other, dot_a, sum);
    if constexpr (kCount > 1) visit<kJobs>(column_b + at, factor_b, step, other, dot_b, sum);
    if constexpr (kCount > 2) visit<kJobs>(column_c + at, factor_c, step, other, dot_c, sum);
    if constexpr (kCount > 3) visit<kJobs>(column_d + at, factor_d, step, other, dot_d, sum);
    if constexpr ((kJobs & kAdd) != 0) hn::Store(sum, kTag, operands.sum + at);
  }
  if constexpr ((kJobs & kDot) != 0) {
    a.factor = hn::GetLane(hn::SumOfLanes(kTag, dot_a));
    if constexpr (kCount > 1) b.factor = hn::GetLane(hn::SumOfLanes(kTag, dot_b));
    if constexpr (kCount > 2) c.factor = hn::GetLane(hn::SumOfLanes(kTag, dot_c));
    if constexpr (kCount > 3) d.factor = hn::GetLane(hn::SumOfLanes(kTag, dot_d));
  }
}

template <int kJobs, class Term>
HWY_INLINE void sweep(std::span<Term> terms, const Operands& operands) {
  std::size_t done = 0;
  for (; done + 4 <= terms.size(); done += 4) sweep_group<kJobs, 4>(&terms[done], operands);
  for (; done < terms.size(); ++done) sweep_group<kJobs, 1>(&terms[done], operands);
}

void add_columns_to(std::span<const ScaledColumn> terms, Doubles& sum) {
  sweep<kAdd>(terms, {.size = sum.size(), .sum = sum.data()});
}

void dot_columns(std::span<ScaledColumn> terms, const Doubles& other) {
  sweep<kDot>(terms, {.size = other.size(), .other = other.data()});
}

void eliminate(std::span<const ScaledColumn> terms, const Doubles& step) {
  sweep<kEliminate>(terms, {.size = step.size(), .step = step.data()});
}

void eliminate_and_dot(std::span<ScaledColumn> terms, const Doubles& step, const Doubles& other) {
  sweep<kEliminate | kDot>(terms,
                           {.size = step.size(), .step = step.data(), .other = other.data()});
}

void eliminate_and_add(std::span<const ScaledColumn> terms, const Doubles& step, Doubles& sum) {
  sweep<kEliminate | kAdd>(terms, {.size = step.size(), .step = step.data(), .sum = sum.data()});
}

void add_multiple(double factor, const Doubles& term, Doubles& sum) {
  const Vector scale = hn::Set(kTag, factor);
  for (std::size_t at = 0; at < sum.size(); at += hn::Lanes(kTag)) {
    const Vector old = hn::Load(kTag, &sum[at]);
    hn::Store(hn::MulAdd(scale, hn::Load(kTag, &term[at]), old), kTag, &sum[at]);
  }
}

void add_products(double factor, const double* left, const double* right, Doubles& sum) {
  const Vector scale = hn::Set(kTag, factor);
  for (std::size_t at = 0; at < sum.size(); at += hn::Lanes(kTag)) {
    const Vector product = hn::Mul(hn::Load(kTag, left + at), hn::Load(kTag, right + at));
    hn::Store(hn::MulAdd(scale, product, hn::Load(kTag, &sum[at])), kTag, &sum[at]);
  }
}

int blocking_position(const BasicValues& basics, const Doubles& rate, double sign, double tolerance,
                      double least_rate) {
  const auto speed_at = [&](std::size_t at) HWY_ATTR {
    const Vector speed = hn::Abs(hn::Load(kTag, &rate[at]));
    return hn::IfThenElseZero(hn::Gt(speed, hn::Set(kTag, least_rate)), speed);
  };
  const auto room_at = [&](std::size_t at) HWY_ATTR {
    const Vector value = hn::Load(kTag, &basics.value[at]);
    const Vector fall = hn::Mul(hn::Load(kTag, &rate[at]), hn::Set(kTag, sign));
    return hn::ZeroIfNegative(hn::IfThenElse(hn::Gt(fall, hn::Zero(kTag)),
                                             hn::Sub(value, hn::Load(kTag, &basics.lower[at])),
                                             hn::Sub(hn::Load(kTag, &basics.upper[at]), value)));
  };
  return harris_index(kTag, rate.size(), tolerance, room_at, speed_at);
}

int most_violated_position(const BasicValues& basics, const Doubles& weight, double tolerance) {
  // Rounding can take an updated weight to zero or below.
  const Vector least_weight = hn::Set(kTag, 1e-6);
  return best_index(kTag, weight.size(), [&](std::size_t at) HWY_ATTR {
    const Vector value = hn::Load(kTag, &basics.value[at]);
    const Vector violation = hn::Max(hn::Sub(hn::Load(kTag, &basics.lower[at]), value),
                                     hn::Sub(value, hn::Load(kTag, &basics.upper[at])));
    const Vector score =
        hn::Div(hn::Mul(violation, violation), hn::Max(hn::Load(kTag, &weight[at]), least_weight));
    return hn::IfThenElseZero(hn::Gt(violation, hn::Set(kTag, tolerance)), score);
  });
}

}  // namespace
}  // namespace routeproof::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace routeproof {

HWY_EXPORT(add_columns_to);
void add_columns_to(std::span<const ScaledColumn> terms, Doubles& sum) {
  HWY_DYNAMIC_DISPATCH(add_columns_to)(terms, sum);
}

HWY_EXPORT(dot_columns);
void dot_columns(std::span<ScaledColumn> terms, const Doubles& other) {
  HWY_DYNAMIC_DISPATCH(dot_columns)(terms, other);
}

HWY_EXPORT(eliminate);
void eliminate(std::span<const ScaledColumn> terms, const Doubles& step) {
  HWY_DYNAMIC_DISPATCH(eliminate)(terms, step);
}

HWY_EXPORT(eliminate_and_dot);
void eliminate_and_dot(std::span<ScaledColumn> terms, const Doubles& step, const Doubles& other) {
  HWY_DYNAMIC_DISPATCH(eliminate_and_dot)(terms, step, other);
}

HWY_EXPORT(eliminate_and_add);
void eliminate_and_add(std::span<const ScaledColumn> terms, const Doubles& step, Doubles& sum) {
  HWY_DYNAMIC_DISPATCH(eliminate_and_add)(terms, step, sum);
}

HWY_EXPORT(add_multiple);
void add_multiple(double factor, const Doubles& term, Doubles& sum) {
  HWY_DYNAMIC_DISPATCH(add_multiple)(factor, term, sum);
}

HWY_EXPORT(add_products);
void add_products(double factor, const double* left, const double* right, Doubles& sum) {
  HWY_DYNAMIC_DISPATCH(add_products)(factor, left, right, sum);
}

HWY_EXPORT(blocking_position);
int blocking_position(const BasicValues& basics, const Doubles& rate, double sign, double tolerance,
                      double least_rate) {
  return HWY_DYNAMIC_DISPATCH(blocking_position)(basics, rate, sign, tolerance, least_rate);
}

HWY_EXPORT(most_violated_position);
int most_violated_position(const BasicValues& basics, const Doubles& weight, double tolerance) {
  return HWY_DYNAMIC_DISPATCH(most_violated_position)(basics, weight, tolerance);
}

}  // namespace routeproof
#endif
