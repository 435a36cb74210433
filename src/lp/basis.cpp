#include "lp/basis.hpp"

#include <algorithm>
#include <cmath>

namespace routeproof {

void Basis::reset(const LpData& data) {
  variables_.resize(data.row_count());
  column_positions_.assign(data.column_count(), -1);
  column_mask_.assign(padded_size(), 0);
  row_positions_.resize(size());
  row_slots_.resize(size());
  terms_.resize(size());
  for (int row = 0; row < size(); ++row) place(slack_of(row), row);
  tight_rows_.clear();
  inverse_.clear();
  stride_ = padded_size();
}

void Basis::place(Variable variable, int position) {
  (is_slack(variable) ? row_positions_[row_of(variable)] : column_positions_[variable]) = position;
  if (position < 0) return;
  variables_[position] = variable;
  column_mask_[position] = is_slack(variable) ? 0 : 1;
}

void Basis::express(const LpData& data, Variable variable, Doubles& rates) {
  rates.assign(padded_size(), 0);
  const LpEntry slack_entry{row_of(variable), -1};
  const std::span<const LpEntry> entries =
      is_slack(variable) ? std::span(&slack_entry, 1) : data.columns[variable].entries;
  ScaledColumn* next = terms_.data();
  for (const auto [row, value] : entries) {
    if (row_positions_[row] >= 0) {
      rates[row_positions_[row]] = -value;
    } else {
      *next++ = {stored(row_slots_[row]), 1.0 * value};
    }
  }
  add_columns_to({terms_.data(), next}, rates);
}

void Basis::solve(std::span<const double> by_row, Doubles& result) {
  result.assign(padded_size(), 0);
  ScaledColumn* next = terms_.data();
  for (int row = 0; row < size(); ++row) {
    if (row_positions_[row] >= 0) {
      result[row_positions_[row]] = -by_row[row];
    } else if (by_row[row] != 0) {
      *next++ = {stored(row_slots_[row]), by_row[row]};
    }
  }
  add_columns_to({terms_.data(), next}, result);
}

std::span<ScaledColumn> Basis::dot_all(const Doubles& by_position) {
  const std::span<ScaledColumn> terms(terms_.data(), tight_rows_.size());
  for (int slot = 0; slot < terms.size(); ++slot)
    terms[slot] = {stored(slot), 0, tight_rows_[slot]};
  dot_columns(terms, by_position);
  return terms;
}

void Basis::solve_transposed(const Doubles& by_position, std::vector<double>& result) {
  result.assign(size(), 0);
  for (const ScaledColumn& term : dot_all(by_position)) result[term.row] = term.factor;
}

void Basis::inverse_row(int position, std::vector<double>& result) const {
  result.assign(size(), 0);
  for (int slot = 0; slot < tight_rows_.size(); ++slot) {
    result[tight_rows_[slot]] = stored(slot)[position];
  }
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

/// Lists the stored columns in `terms_`, and returns those at its front that the pivot changes.
std::span<ScaledColumn> Basis::begin_exchange(const Pivot& pivot) {
  if (const Variable leaving = variables_[pivot.position]; is_slack(leaving)) {
    const int slot = static_cast<int>(tight_rows_.size());
    row_slots_[row_of(leaving)] = slot;
    tight_rows_.push_back(row_of(leaving));
    inverse_.resize(inverse_.size() + stride_, 0);
    stored(slot)[pivot.position] = -1;
  }
  // With this step, elimination leaves each column's factor at the pivot's position.
  step_ = pivot.rates;
  step_[pivot.position] -= 1;
  const double scale = 1 / pivot.element();
  const int count = static_cast<int>(tight_rows_.size());
  int changed = 0;
  for (int slot = 0; slot < count; ++slot) {
    const int row = tight_rows_[slot];
    const double entry = pivot.row[row];
    // Front or back by arithmetic: a branch here could not be predicted.
    const int changes = std::abs(entry) > kInverseNoise ? 1 : 0;
    terms_[changed + (1 - changes) * (count - 1 - slot)] = {stored(slot), entry * scale, row};
    changed += changes;
  }
  return std::span(terms_).first(changed);
}

void Basis::end_exchange(const Pivot& pivot) {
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
  eliminate(begin_exchange(pivot), step_);
  end_exchange(pivot);
}

void Basis::exchange_and_solve_transposed(const Pivot& pivot, const Doubles& by_position,
                                          std::vector<double>& result) {
  const std::span<ScaledColumn> changed = begin_exchange(pivot);
  const std::span<ScaledColumn> all(terms_.data(), tight_rows_.size());
  eliminate_and_dot(changed, step_, by_position);
  dot_columns(all.subspan(changed.size()), by_position);
  result.assign(size(), 0);
  for (const ScaledColumn& term : all) result[term.row] = term.factor;
  end_exchange(pivot);
}

void Basis::exchange_and_solve(const Pivot& pivot, Doubles& result) {
  result.assign(padded_size(), 0);
  eliminate_and_add(begin_exchange(pivot), step_, result);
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
  column_mask_.resize(padded_size(), 0);
  row_positions_.push_back(position);
  row_slots_.push_back(0);
  terms_.resize(size());
  if (size() > stride_) widen(padded<double>(size() + size() / 16));
  Doubles coefficients(padded_size(), 0);
  for (const LpEntry& entry : row.entries) {
    if (contains(entry.index)) coefficients[position_of(entry.index)] += entry.value;
  }
  for (const ScaledColumn& term : dot_all(coefficients)) term.column[position] = term.factor;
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
  column_mask_[last] = 0;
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
