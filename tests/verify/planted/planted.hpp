#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

/// The one fault that is switched on.
inline std::string_view planted_fault;

inline bool planted(std::string_view fault) {
  return fault == planted_fault;
}

template <class Word, class Layout>
std::vector<Word> remembering_all(const Word* label, const Layout& layout) {
  std::vector<Word> copy(label, label + layout.size);
  std::fill_n(copy.begin() + layout.memory, layout.memory_words, -1);
  return copy;
}
