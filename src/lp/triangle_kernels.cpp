#include "lp/triangle_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lp/triangle_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace routeproof::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Columns are taken four at a time: their own corner in scalars, and the rest side by side.
constexpr int kGroup = 4;
constexpr hn::CappedTag<double, kGroup> kTag;
using Vector = hn::Vec<decltype(kTag)>;

void substitute_forwards(std::span<const Doubles> columns, Doubles& values) {
  const int count = static_cast<int>(columns.size());
  double* x = values.data();
  for (int first = 0; first < count; first += kGroup) {
    const int end = std::min(first + kGroup, count);
    for (int column = first; column < end; ++column) {
      for (int row = column + 1; row < end; ++row) x[row] -= x[column] * columns[column][row];
    }
    if (end == count) break;
    const double *a = columns[first].data(), *b = columns[first + 1].data();
    const double *c = columns[first + 2].data(), *d = columns[first + 3].data();
    const Vector of_a = hn::Set(kTag, x[first]), of_b = hn::Set(kTag, x[first + 1]);
    const Vector of_c = hn::Set(kTag, x[first + 2]), of_d = hn::Set(kTag, x[first + 3]);
    for (int at = end; at < count; at += static_cast<int>(hn::Lanes(kTag))) {
      Vector rest = hn::NegMulAdd(of_a, hn::Load(kTag, a + at), hn::Load(kTag, x + at));
      rest = hn::NegMulAdd(of_b, hn::Load(kTag, b + at), rest);
      rest = hn::NegMulAdd(of_c, hn::Load(kTag, c + at), rest);
      hn::Store(hn::NegMulAdd(of_d, hn::Load(kTag, d + at), rest), kTag, x + at);
    }
  }
}

void substitute_backwards(std::span<const Doubles> columns, Doubles& values) {
  const int count = static_cast<int>(columns.size());
  double* x = values.data();
  for (int first = (count - 1) / kGroup * kGroup; first >= 0; first -= kGroup) {
    const int end = std::min(first + kGroup, count);
    if (end < count) {
      const double *a = columns[first].data(), *b = columns[first + 1].data();
      const double *c = columns[first + 2].data(), *d = columns[first + 3].data();
      Vector of_a = hn::Zero(kTag), of_b = of_a, of_c = of_a, of_d = of_a;
      for (int at = end; at < count; at += static_cast<int>(hn::Lanes(kTag))) {
        const Vector known = hn::Load(kTag, x + at);
        of_a = hn::MulAdd(known, hn::Load(kTag, a + at), of_a);
        of_b = hn::MulAdd(known, hn::Load(kTag, b + at), of_b);
        of_c = hn::MulAdd(known, hn::Load(kTag, c + at), of_c);
        of_d = hn::MulAdd(known, hn::Load(kTag, d + at), of_d);
      }
      x[first] -= hn::GetLane(hn::SumOfLanes(kTag, of_a));
      x[first + 1] -= hn::GetLane(hn::SumOfLanes(kTag, of_b));
      x[first + 2] -= hn::GetLane(hn::SumOfLanes(kTag, of_c));
      x[first + 3] -= hn::GetLane(hn::SumOfLanes(kTag, of_d));
    }
    for (int column = end - 1; column >= first; --column) {
      for (int row = column + 1; row < end; ++row) x[column] -= x[row] * columns[column][row];
    }
  }
}

void update_column(int begin, int end, double entry, double share, double* rest, double* column) {
  const Vector entries = hn::Set(kTag, entry), shares = hn::Set(kTag, share);
  for (int at = begin / kGroup * kGroup; at < end; at += static_cast<int>(hn::Lanes(kTag))) {
    const Vector old = hn::Load(kTag, column + at);
    const Vector left = hn::NegMulAdd(entries, old, hn::Load(kTag, rest + at));
    hn::Store(left, kTag, rest + at);
    hn::Store(hn::MulAdd(shares, left, old), kTag, column + at);
  }
}

}  // namespace
}  // namespace routeproof::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace routeproof {

HWY_EXPORT(substitute_forwards);
void substitute_forwards(std::span<const Doubles> columns, Doubles& values) {
  HWY_DYNAMIC_DISPATCH(substitute_forwards)(columns, values);
}

HWY_EXPORT(substitute_backwards);
void substitute_backwards(std::span<const Doubles> columns, Doubles& values) {
  HWY_DYNAMIC_DISPATCH(substitute_backwards)(columns, values);
}

HWY_EXPORT(update_column);
void update_column(int begin, int end, double entry, double share, Doubles& rest, Doubles& column) {
  HWY_DYNAMIC_DISPATCH(update_column)(begin, end, entry, share, rest.data(), column.data());
}

}  // namespace routeproof
#endif
