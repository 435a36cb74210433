#include "lp/basis.hpp"

#include <algorithm>
#include <cmath>

namespace routeproof {
namespace {

/// An entry of the inverse this small is what rounding has left of a zero.
constexpr double kNoise = 1e-12;

}  // namespace

void Basis::reset(const LpData& data) {
  variables_.resize(data.row_count());
  column_positions_.assign(data.column_count(), -1);
  row_positions_.resize(size());
  row_slots_.resize(size());
  for (int row = 0; row < size(); ++row) place(slack_of(row), row);
  tight_rows_.clear();
  inverse_.clear();
  stride_ = padded_size();
}

void Basis::place(Variable variable, int position) {
  (is_slack(variable) ? row_positions_[row_of(variable)] : column_positions_[variable]) = position;
  if (position >= 0) variables_[position] = variable;
}

void Basis::express(const LpData& data, Variable variable, Doubles& rates) {
  rates.assign(padded_size(), 0);
  terms_.clear();
  const auto add = [&](int row, double value) {
    if (row_positions_[row] >= 0) {
      rates[row_positions_[row]] -= value;
    } else {
      terms_.push_back({stored(row_slots_[row]), value});
    }
  };
  if (is_slack(variable)) {
    add(row_of(variable), -1);
  } else {
    for (const LpEntry& entry : data.columns[variable].entries) add(entry.index, entry.value);
  }
  add_columns_to(terms_, rates);
}

void Basis::solve(std::span<const double> by_row, Doubles& result) {
  result.assign(padded_size(), 0);
  terms_.clear();
  for (int row = 0; row < size(); ++row) {
    if (row_positions_[row] >= 0) {
      result[row_positions_[row]] = -by_row[row];
    } else if (by_row[row] != 0) {
      terms_.push_back({stored(row_slots_[row]), by_row[row]});
    }
  }
  add_columns_to(terms_, result);
}

void Basis::solve_transposed(const Doubles& by_position, std::vector<double>& result) {
  terms_.resize(tight_rows_.size());
  for (int slot = 0; slot < tight_rows_.size(); ++slot) terms_[slot].column = stored(slot);
  dot_columns(terms_, by_position);
  result.resize(size());
  for (int row = 0; row < size(); ++row) {
    const int position = row_positions_[row];
    result[row] = position >= 0 ? -by_position[position] : terms_[row_slots_[row]].factor;
  }
}

void Basis::inverse_row(int position, std::vector<double>& result) const {
  result.assign(size(), 0);
  for (int slot = 0; slot < tight_rows_.size(); ++slot) {
    result[tight_rows_[slot]] = stored(slot)[position];
  }
  for (double& entry : result) entry *= static_cast<double>(std::abs(entry) > kNoise);
  if (is_slack(variables_[position])) result[row_of(variables_[position])] = -1;
}

void Basis::row_norms(Doubles& result) const {
  result.assign(padded_size(), 0);
  for (int position = 0; position < size(); ++position) {
    result[position] = is_slack(variables_[position]) ? 1 : 0;
  }
  for (int slot = 0; slot < tight_rows_.size(); ++slot) {
    add_products(1, stored(slot), stored(slot), result);
  }
}

void Basis::begin_exchange(const Pivot& pivot) {
  if (const Variable leaving = variables_[pivot.position]; is_slack(leaving)) {
    const int slot = static_cast<int>(tight_rows_.size());
    row_slots_[row_of(leaving)] = slot;
    tight_rows_.push_back(row_of(leaving));
    inverse_.resize(inverse_.size() + stride_, 0);
    stored(slot)[pivot.position] = -1;
  }
  terms_.resize(tight_rows_.size());
  term_rows_.resize(tight_rows_.size());
  const double scale = 1 / pivot.element();
  std::size_t front = 0;
  std::size_t back = terms_.size();
  for (int slot = 0; slot < tight_rows_.size(); ++slot) {
    // Written to both ends and kept at one: a branch here could not be predicted.
    const int row = tight_rows_[slot];
    const double entry = pivot.row[row];
    terms_[front] = terms_[back - 1] = {stored(slot), entry * scale};
    term_rows_[front] = term_rows_[back - 1] = row;
    const auto changes = static_cast<std::size_t>(std::abs(entry) > 0);
    front += changes;
    back -= 1 - changes;
  }
  changed_ = front;
}

void Basis::end_exchange(const Pivot& pivot) {
  const double scale = 1 / pivot.element();
  for (std::size_t term = 0; term < terms_.size(); ++term) {
    terms_[term].column[pivot.position] = pivot.row[term_rows_[term]] * scale;
  }
  if (is_slack(pivot.entering)) {
    const int slot = row_slots_[row_of(pivot.entering)];
    const int last = static_cast<int>(tight_rows_.size()) - 1;
    if (slot != last) std::copy_n(stored(last), stride_, stored(slot));
    tight_rows_[slot] = tight_rows_[last];
    row_slots_[tight_rows_[slot]] = slot;
    tight_rows_.pop_back();
    inverse_.resize(inverse_.size() - stride_);
  }
  place(variables_[pivot.position], -1);
  place(pivot.entering, pivot.position);
}

void Basis::exchange(const Pivot& pivot) {
  begin_exchange(pivot);
  eliminate(std::span(terms_).first(changed_), pivot.rates);
  end_exchange(pivot);
}

void Basis::exchange_and_solve_transposed(const Pivot& pivot, const Doubles& by_position,
                                          std::vector<double>& result) {
  begin_exchange(pivot);
  eliminate_and_dot(std::span(terms_).first(changed_), pivot.rates, by_position);
  dot_columns(std::span(terms_).subspan(changed_), by_position);
  result.resize(size());
  for (int row = 0; row < size(); ++row) {
    result[row] = -by_position[std::max(row_positions_[row], 0)];
  }
  for (std::size_t term = 0; term < terms_.size(); ++term) {
    result[term_rows_[term]] = terms_[term].factor;
  }
  end_exchange(pivot);
}

void Basis::exchange_and_solve(const Pivot& pivot, Doubles& result) {
  begin_exchange(pivot);
  result.assign(padded_size(), 0);
  eliminate_and_add(std::span(terms_).first(changed_), pivot.rates, result);
  end_exchange(pivot);
}

void Basis::widen(int stride) {
  Doubles wider(tight_rows_.size() * stride, 0);
  for (int slot = 0; slot < tight_rows_.size(); ++slot) {
    std::copy_n(stored(slot), std::min(stride, stride_), &wider[std::size_t{1} * slot * stride]);
  }
  inverse_ = std::move(wider);
  stride_ = stride;
}

void Basis::add_row(const LpRow& row) {
  const int position = size();
  variables_.push_back(slack_of(position));
  row_positions_.push_back(position);
  row_slots_.push_back(0);
  if (size() > stride_) widen(padded<double>(size() + size() / 16));
  Doubles coefficients(padded_size(), 0);
  for (const LpEntry& entry : row.entries) {
    if (contains(entry.index)) coefficients[position_of(entry.index)] += entry.value;
  }
  terms_.resize(tight_rows_.size());
  for (int slot = 0; slot < tight_rows_.size(); ++slot) terms_[slot].column = stored(slot);
  dot_columns(terms_, coefficients);
  for (const ScaledColumn& term : terms_) term.column[position] = term.factor;
}

void Basis::remove_columns(std::span<const int> columns) {
  erase_at(column_positions_, columns);
  for (int column = 0; column < column_positions_.size(); ++column) {
    place(column, column_positions_[column]);
  }
}

void Basis::remove_position(int position) {
  const int last = size() - 1;
  for (int slot = 0; slot < tight_rows_.size(); ++slot) {
    stored(slot)[position] = stored(slot)[last];
    stored(slot)[last] = 0;
  }
  place(variables_[last], position);
  variables_.pop_back();
}

void Basis::remove_rows(std::span<const int> rows) {
  const std::vector<int> new_index = renumbering(size(), rows);
  for (const int row : rows) remove_position(row_positions_[row]);
  erase_at(row_positions_, rows);
  erase_at(row_slots_, rows);
  for (int& row : tight_rows_) row = new_index[row];
  for (int row = 0; row < size(); ++row) place(slack_of(row), row_positions_[row]);
  if (stride_ > padded<double>(size() + size() / 4)) widen(padded<double>(size() + size() / 16));
}

}  // namespace routeproof
