// Vector searches that the primal and the dual share. Included once for each instruction set.

#if defined(ROUTEPROOF_LP_BEST_INDEX_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ROUTEPROOF_LP_BEST_INDEX_INL
#undef ROUTEPROOF_LP_BEST_INDEX_INL
#else
#define ROUTEPROOF_LP_BEST_INDEX_INL
#endif

#include <hwy/highway.h>

#include <limits>

#include "lp/padded_vector.hpp"

HWY_BEFORE_NAMESPACE();
namespace routeproof::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Number>
using LineTag = hn::CappedTag<Number, kLineBytes / sizeof(Number)>;

/// The index of the greatest score, or -1 if none is positive.
template <class Tag, class Score>
HWY_INLINE int best_index(Tag tag, std::size_t size, Score score_at) {
  auto best = hn::Zero(tag);
  auto where = hn::Set(tag, -1);
  auto index = hn::Iota(tag, 0);
  for (std::size_t at = 0; at < size; at += hn::Lanes(tag)) {
    const auto score = score_at(at);
    const auto better = hn::Gt(score, best);
    best = hn::IfThenElse(better, score, best);
    where = hn::IfThenElse(better, index, where);
    index = hn::Add(index, hn::Set(tag, hn::Lanes(tag)));
  }
  where = hn::IfThenElse(hn::Eq(best, hn::MaxOfLanes(tag, best)), where, hn::Set(tag, -1));
  return static_cast<int>(hn::GetLane(hn::MaxOfLanes(tag, where)));
}

/// The ratio test of Harris (1973): of the items that use up their room before any overshoots by
/// `tolerance`, the fastest, or -1. Rooms and speeds are not negative.
template <class Tag, class Number, class Room, class Speed>
HWY_INLINE int harris_index(Tag tag, std::size_t size, Number tolerance, Room room_at,
                            Speed speed_at) {
  constexpr Number kEndless = std::numeric_limits<Number>::infinity();
  auto step = hn::Set(tag, kEndless);
  for (std::size_t at = 0; at < size; at += hn::Lanes(tag)) {
    step = hn::Min(step, hn::Div(hn::Add(room_at(at), hn::Set(tag, tolerance)), speed_at(at)));
  }
  step = hn::MinOfLanes(tag, step);
  if (hn::GetLane(step) == kEndless) return -1;
  return best_index(tag, size, [&](std::size_t at) HWY_ATTR {
    return hn::IfThenElseZero(hn::Le(hn::Div(room_at(at), speed_at(at)), step), speed_at(at));
  });
}

}  // namespace routeproof::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
