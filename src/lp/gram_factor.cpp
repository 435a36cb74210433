#include "lp/gram_factor.hpp"

#include <algorithm>

#include "lp/triangle_kernels.hpp"

namespace routeproof {

void GramFactor::append(Doubles& row, double diagonal, double right_side, double least_pivot) {
  const int last = size();
  substitute_forwards({columns_.data(), diagonal_.size()}, row);
  if (columns_.size() == last) columns_.emplace_back();
  for (int at = 0; at < last; ++at) {
    const double entry = row[at] / diagonal_[at];
    diagonal -= entry * row[at];
    right_side -= half_solved_[at] * row[at];
    if (columns_[at].size() == last) columns_[at].resize(padded<double>(last + 1));
    columns_[at][last] = entry;
  }
  columns_[last].assign(padded<double>(last + 1), 0);
  diagonal_.push_back(std::max(diagonal, least_pivot));
  half_solved_.push_back(right_side / diagonal_.back());
}

/// The later columns take over what the removed one held, by a rank-one update (method C1 of Gill,
/// Golub, Murray and Saunders 1974).
void GramFactor::remove(int index) {
  const int count = size();
  removed_ = columns_[index];
  double weight = diagonal_[index];
  double removed_side = half_solved_[index];
  for (int at = index + 1; at < count; ++at) {
    const double entry = removed_[at];
    const double pivot = diagonal_[at] + weight * entry * entry;
    const double share = weight * entry / pivot;
    weight *= diagonal_[at] / pivot;
    diagonal_[at] = pivot;
    removed_[at] = 0;
    update_column(at + 1, count, entry, share, removed_, columns_[at]);
    removed_side -= entry * half_solved_[at];
    half_solved_[at] += share * removed_side;
  }
  for (int at = 0; at < count; ++at) {
    double* column = columns_[at].data();
    const int first = std::max(at, index);
    std::copy(column + first + 1, column + count, column + first);
    column[count - 1] = 0;
  }
  std::rotate(columns_.begin() + index, columns_.begin() + index + 1, columns_.begin() + count);
  diagonal_.erase(diagonal_.begin() + index);
  half_solved_.erase(half_solved_.begin() + index);
}

void GramFactor::set_right_side(Doubles& right_side) {
  substitute_forwards({columns_.data(), diagonal_.size()}, right_side);
  for (int at = 0; at < size(); ++at) half_solved_[at] = right_side[at] / diagonal_[at];
}

void GramFactor::solve(Doubles& result) const {
  result.assign(padded_size(), 0);
  std::copy(half_solved_.begin(), half_solved_.end(), result.begin());
  substitute_backwards({columns_.data(), diagonal_.size()}, result);
}

}  // namespace routeproof
