#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace routeproof {

/// The size of a cache line, and of the widest vector that the simplex uses.
inline constexpr std::size_t kLineBytes = 64;

template <class Item>
struct LineAllocator {
  using value_type = Item;

  LineAllocator() = default;
  template <class Other>
  explicit LineAllocator(const LineAllocator<Other>& /*other*/) {}

  Item* allocate(std::size_t count) {
    return static_cast<Item*>(::operator new (count * sizeof(Item), std::align_val_t{kLineBytes}));
  }
  void deallocate(Item* items, std::size_t /*count*/) {
    ::operator delete (items, std::align_val_t{kLineBytes});
  }
  bool operator==(const LineAllocator&) const = default;
};

/// Starts on a cache line and, given a `padded` size, fills whole lines: vector loops need no tail.
template <class Item>
using PaddedVector = std::vector<Item, LineAllocator<Item>>;

using Doubles = PaddedVector<double>;
using Floats = PaddedVector<float>;

template <class Item>
constexpr int padded(int count) {
  constexpr int kPerLine = kLineBytes / sizeof(Item);
  return (count + kPerLine - 1) / kPerLine * kPerLine;
}

}  // namespace routeproof
