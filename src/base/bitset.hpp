#pragma once

#include <bit>
#include <compare>
#include <cstdint>
#include <vector>

namespace routeproof {

using Word = std::uint64_t;

constexpr int words_for(int bits) {
  return (bits + 63) / 64;
}

inline bool test_bit(const Word* words, int bit) {
  return ((words[bit >> 6] >> (bit & 63)) & 1U) != 0;
}

inline void set_bit(Word* words, int bit) {
  words[bit >> 6] |= Word{1} << (bit & 63);
}

/// Calls `visit(position)` for each set bit of the `index`th word of a longer string.
template <class Visit>
void for_each_bit(Word word, int index, Visit&& visit) {
  for (; word != 0; word &= word - 1) visit(index * 64 + std::countr_zero(word));
}

/// A set of the numbers below a size that is chosen at run time.
class BitSet {
 public:
  BitSet() = default;
  explicit BitSet(int size) : words_(words_for(size)) {}

  static BitSet of(int size, const std::vector<int>& members) {
    BitSet set(size);
    for (const int member : members) set.insert(member);
    return set;
  }

  static BitSet full(int size) {
    BitSet set(size);
    for (int member = 0; member < size; ++member) set.insert(member);
    return set;
  }

  /// False for negative numbers, which stand for the depot.
  [[nodiscard]] bool contains(int member) const {
    return member >= 0 && test_bit(words_.data(), member);
  }
  void insert(int member) { set_bit(words_.data(), member); }
  void erase(int member) { words_[member >> 6] &= ~(Word{1} << (member & 63)); }

  [[nodiscard]] int count() const {
    int total = 0;
    for (const Word word : words_) total += std::popcount(word);
    return total;
  }

  template <class Visit>
  void for_each(Visit&& visit) const {
    for (int index = 0; index < words_.size(); ++index) for_each_bit(words_[index], index, visit);
  }

  [[nodiscard]] std::vector<int> members() const {
    std::vector<int> found;
    for_each([&](int member) { found.push_back(member); });
    return found;
  }

  [[nodiscard]] const Word* words() const { return words_.data(); }

  bool operator==(const BitSet&) const = default;
  bool operator<(const BitSet& other) const { return words_ < other.words_; }

 private:
  std::vector<Word> words_;
};

}  // namespace routeproof
