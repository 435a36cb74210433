#include "lp/vertex.hpp"

#include <algorithm>
#include <cmath>

namespace routeproof {
namespace {

/// An inverse that misses the rows by more than this is rebuilt.
constexpr double kGreatestDrift = 1e-8;
/// The least pivot element that is accepted outside the simplex's own loops.
constexpr double kLeastElement = 1e-7;

bool is_free(const LpData& data, int row) {
  return data.row_lower[row] == -kLpInfinity && data.row_upper[row] == kLpInfinity;
}

/// The index below `count` with the greatest score, or -1 if none is above `least`.
template <class Score>
int best_index(int count, double least, Score score_of) {
  int best = -1;
  for (int index = 0; index < count; ++index) {
    if (const double score = score_of(index); score > least) {
      least = score;
      best = index;
    }
  }
  return best;
}

}  // namespace

int Vertex::direction(const LpData& data, Variable variable) const {
  if (!is_slack(variable)) return 1;
  if (data.is_equality(row_of(variable))) return 0;
  return at_upper_[row_of(variable)] != 0 ? -1 : 1;
}

double Vertex::nonbasic_value(const LpData& data, Variable variable) const {
  return direction(data, variable) < 0 ? data.upper(variable) : data.lower(variable);
}

bool Vertex::compute_values(const LpData& data) {
  basics.lower.assign(basis.padded_size(), 0);
  basics.upper.assign(basis.padded_size(), 0);
  for (int position = 0; position < basis.size(); ++position) {
    basics.lower[position] = data.lower(basis.variable_at(position));
    basics.upper[position] = data.upper(basis.variable_at(position));
  }
  std::vector<double> sides(data.row_count(), 0);
  for (const int row : basis.tight_rows()) sides[row] = nonbasic_value(data, slack_of(row));
  basis.solve(sides, basics.value);
  return refine_values(data) < kGreatestDrift;
}

/// Returns the error in the rows before the correction.
double Vertex::refine_values(const LpData& data) {
  std::vector<double> residuals(data.row_count(), 0);
  for (const int row : basis.tight_rows()) residuals[row] = nonbasic_value(data, slack_of(row));
  for (int position = 0; position < basis.size(); ++position) {
    const Variable variable = basis.variable_at(position);
    const double value = basics.value[position];
    if (is_slack(variable)) {
      residuals[row_of(variable)] += value;
    } else {
      for (const LpEntry& entry : data.columns[variable].entries) {
        residuals[entry.index] -= value * entry.value;
      }
    }
  }
  Doubles correction;
  basis.solve(residuals, correction);
  add_multiple(1, correction, basics.value);
  double error = 0;
  for (const double residual : residuals) error += residual * residual;
  return std::sqrt(error);
}

void Vertex::compute_duals(const LpData& data) {
  constexpr int kMostPasses = 3;
  for (int row = 0; row < data.row_count(); ++row) {
    if (basis.contains(slack_of(row)) && !data.is_equality(row)) duals[row] = 0;
  }
  for (int pass = 0; pass < kMostPasses; ++pass) {
    if (refine_duals(data)) break;
  }
}

/// Says whether the correction was so small that its own error cannot matter.
bool Vertex::refine_duals(const LpData& data) {
  constexpr double kSmallCorrection = 1e-6;
  Doubles residuals(basis.padded_size(), 0);
  for (int position = 0; position < basis.size(); ++position) {
    const Variable variable = basis.variable_at(position);
    if (!is_slack(variable)) residuals[position] = data.reduced_cost(variable, duals);
  }
  std::vector<double> correction;
  basis.solve_transposed(residuals, correction);
  for (const int row : basis.tight_rows()) duals[row] += correction[row];
  return std::ranges::all_of(correction,
                             [](double change) { return std::abs(change) < kSmallCorrection; });
}

bool Vertex::is_primal_feasible() const {
  for (int position = 0; position < basis.size(); ++position) {
    const double value = basics.value[position];
    const double violation =
        std::max(basics.lower[position] - value, value - basics.upper[position]);
    if (!(violation <= kPrimalTolerance)) return false;
  }
  return true;
}

void Vertex::advance(const LpData& data, const Pivot& pivot, double step, bool leaves_at_upper,
                     double dual_step) {
  add_multiple(-step, pivot.rates, basics.value);
  basics.value[pivot.position] = nonbasic_value(data, pivot.entering) + step;
  basics.lower[pivot.position] = data.lower(pivot.entering);
  basics.upper[pivot.position] = data.upper(pivot.entering);
  if (const Variable leaving = basis.variable_at(pivot.position); is_slack(leaving)) {
    at_upper_[row_of(leaving)] = leaves_at_upper ? 1 : 0;
  }
  for (std::size_t row = 0; row < duals.size(); ++row) duals[row] += dual_step * pivot.row[row];
}

void Vertex::flip(const LpData& data, const Pivot& pivot) {
  const double before = nonbasic_value(data, pivot.entering);
  at_upper_[row_of(pivot.entering)] ^= 1;
  add_multiple(before - nonbasic_value(data, pivot.entering), pivot.rates, basics.value);
}

void Vertex::rebuild(const LpData& data, const LpBasis& wanted) {
  basis.reset(data);
  Pivot pivot;
  for (int column = 0; column < data.column_count(); ++column) {
    if (!wanted.columns[column]) continue;
    pivot.entering = column;
    basis.express(data, column, pivot.rates);
    pivot.position = best_index(basis.size(), kLeastElement, [&](int row) {
      const bool may_leave = is_slack(basis.variable_at(row)) && !wanted.rows[row];
      return may_leave && !is_free(data, row) ? std::abs(pivot.rates[row]) : 0;
    });
    if (pivot.position < 0) continue;
    basis.inverse_row(pivot.position, pivot.row);
    basis.exchange(pivot);
  }
}

LpBasis Vertex::members(const LpData& data) const {
  LpBasis members{std::vector<bool>(data.column_count()), std::vector<bool>(data.row_count())};
  for (int position = 0; position < basis.size(); ++position) {
    const Variable variable = basis.variable_at(position);
    (is_slack(variable) ? members.rows[row_of(variable)] : members.columns[variable]) = true;
  }
  return members;
}

void Vertex::choose_sides(const LpData& data) {
  compute_duals(data);
  for (const int row : basis.tight_rows()) {
    if (data.row_lower[row] > -kLpInfinity && data.row_upper[row] < kLpInfinity) {
      at_upper_[row] = duals[row] < 0 ? 1 : 0;
    }
  }
}

void Vertex::add_row(const LpRow& row) {
  basis.add_row(row);
  duals.push_back(0);
  at_upper_.push_back(row.lower == -kLpInfinity ? 1 : 0);
}

/// Brings a slack into the basis by a primal step, so that a feasible solution stays feasible.
void Vertex::loosen(const LpData& data, int row, std::span<const int> doomed_rows) {
  Pivot pivot;
  pivot.entering = slack_of(row);
  basis.express(data, pivot.entering, pivot.rates);
  Doubles rates = pivot.rates;
  for (const int doomed : doomed_rows) {
    if (basis.contains(slack_of(doomed))) rates[basis.position_of(slack_of(doomed))] = 0;
  }
  double sign = duals[row] > 0 ? -1 : 1;
  pivot.position = blocking_position(basics, rates, sign, kPrimalTolerance, kLeastElement);
  if (pivot.position < 0) {
    sign = -sign;
    pivot.position = blocking_position(basics, rates, sign, kPrimalTolerance, kLeastElement);
  }
  if (pivot.position < 0) return;
  const bool at_upper = sign * pivot.element() < 0;
  const double bound = (at_upper ? basics.upper : basics.lower)[pivot.position];
  basis.inverse_row(pivot.position, pivot.row);
  advance(data, pivot, (basics.value[pivot.position] - bound) / pivot.element(), at_upper,
          duals[row] / pivot.element());
  basis.exchange(pivot);
}

void Vertex::remove_rows(const LpData& data, std::span<const int> rows) {
  const auto is_loose = [&](int row) { return basis.contains(slack_of(row)); };
  if (!std::ranges::all_of(rows, is_loose)) compute_values(data);
  for (const int row : rows) {
    if (!is_loose(row)) loosen(data, row, rows);
  }
  if (!std::ranges::all_of(rows, is_loose)) basis.reset(data);
  basis.remove_rows(rows);
  erase_at(duals, rows);
  erase_at(at_upper_, rows);
}

/// Gives a column's place to a slack, that of an equality if possible.
void Vertex::evict(const LpData& data, int column) {
  constexpr double kEqualityPreference = 1e3;
  Pivot pivot;
  pivot.position = basis.position_of(column);
  basis.inverse_row(pivot.position, pivot.row);
  const int row = best_index(basis.size(), 0, [&](int candidate) {
    return std::abs(pivot.row[candidate]) * (data.is_equality(candidate) ? kEqualityPreference : 1);
  });
  if (row < 0) return basis.reset(data);
  pivot.entering = slack_of(row);
  basis.express(data, pivot.entering, pivot.rates);
  basis.exchange(pivot);
}

void Vertex::remove_columns(const LpData& data, std::span<const int> columns) {
  for (const int column : columns) {
    if (basis.contains(column)) evict(data, column);
  }
  basis.remove_columns(columns);
}

}  // namespace routeproof
