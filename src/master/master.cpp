#include "master/master.hpp"

#include <algorithm>
#include <numeric>

namespace routeproof {
namespace {

constexpr double kTypicalLpCost = 300;
/// One cost unit must stay well above the LP's tolerances.
constexpr double kLeastScale = 1e-4;
constexpr double kImproving = -1e-7;
constexpr double kPositive = 1e-9;
constexpr int kProbePivots = 100;

/// One entry for each distinct request, with the number of its visits.
std::vector<LpEntry> request_entries(const Column& column) {
  std::vector<int> visits = column.requests;
  std::sort(visits.begin(), visits.end());
  std::vector<LpEntry> entries;
  entries.reserve(4 * visits.size());
  for (const int request : visits) {
    if (entries.empty() || entries.back().index != request) entries.push_back({request, 0});
    ++entries.back().value;
  }
  return entries;
}

}  // namespace

Master::Master(const Formulation& formulation, LpEngine engine, const Rows& rows,
               const WarmStart* start)
    : formulation_(&formulation),
      lp_(make_linear_program(engine)),
      map_(formulation),
      scale_(
          std::max(kLeastScale, kTypicalLpCost / static_cast<double>(formulation.typical_route))),
      artificial_cost_(2 * static_cast<double>(formulation.typical_route)),
      duals_(formulation.requests()) {
  lp_->add_rows(std::vector<LpRow>(formulation.requests(), LpRow{1, 1, {}}));
  for (int request = 0; request < formulation.requests(); ++request) {
    const std::optional<Cost>& penalty = formulation.instance.requests[request].penalty;
    add_artificial(request, penalty ? static_cast<double>(*penalty) : artificial_cost_);
  }
  add_rows(rows);
  if (start != nullptr) start_from(*start);
}

Master::Master(const Master& other)
    : formulation_(other.formulation_),
      lp_(other.lp_->clone()),
      map_(other.map_),
      scale_(other.scale_),
      artificial_cost_(other.artificial_cost_),
      variables_(other.variables_),
      present_(other.present_),
      objective_(other.objective_),
      solution_(other.solution_),
      artificial_use_(other.artificial_use_),
      duals_(other.duals_) {}

void Master::add_artificial(int row, double cost) {
  const LpColumn column{cost * scale_, {{row, 1}}};
  lp_->add_columns({&column, 1});
  variables_.push_back({nullptr, row});
}

bool Master::is_penalty(const Variable& variable) const {
  return variable.row < formulation_->requests() &&
         formulation_->instance.requests[variable.row].penalty.has_value();
}

bool Master::raise_artificial_cost() {
  // An LP that needs less than this share of an artificial column is left to branching.
  constexpr double kLeastShare = 1e-3;
  const auto ceiling = static_cast<double>(formulation_->instance.cost_ceiling + 1);
  if (artificial_cost_ * kLeastShare > ceiling) return false;
  artificial_cost_ *= 8;
  for (int index = 0; index < column_count(); ++index) {
    const Variable& variable = variables_[index];
    if (!variable.column && !is_penalty(variable)) lp_->set_cost(index, artificial_cost_ * scale_);
  }
  return true;
}

void Master::cap_duals(double margin) {
  // The requests' artificial columns come first.
  for (int request = 0; request < requests(); ++request) {
    if (is_penalty(variables_[request])) continue;
    lp_->set_cost(request, std::clamp(duals_[request] + margin, 0.0, artificial_cost_) * scale_);
  }
}

void Master::guess_duals(const std::vector<double>& guess) {
  std::copy(guess.begin(), guess.end(), duals_.begin());
}

LpRow Master::lp_row(const FlowRow& row) const {
  LpRow made{row.lower > 0 ? row.lower : -kLpInfinity,
             row.upper == FlowRow::kUnbounded ? kLpInfinity : row.upper,
             {}};
  for (int index = 0; index < column_count(); ++index) {
    const ColumnPtr& column = variables_[index].column;
    const int value = column ? row.flow.coefficient(formulation_->graph_of(*column), *column) : 0;
    if (value > 0) made.entries.push_back({index, value});
  }
  return made;
}

void Master::add_rows(const Rows& added) {
  std::vector<LpRow> made;
  for (const FlowRow& row : added.flows) made.push_back(lp_row(row));
  for (const RankOneCut& cut : added.cuts)
    made.push_back({-kLpInfinity, 1.0 * cut.right_side(), {}});
  CutIndex cuts(added.cuts, formulation_->requests());
  for (int index = 0; index < column_count() && !added.cuts.empty(); ++index) {
    if (!variables_[index].column) continue;
    cuts.for_each_coefficient(variables_[index].column->requests, [&](int cut, int value) {
      made[added.flows.size() + cut].entries.push_back({index, value});
    });
  }
  const int first = map_.size();
  lp_->add_rows(made);
  map_.append(added);
  duals_.resize(map_.size());
  for (int at = 0; at < added.flows.size(); ++at) {
    if (added.flows[at].lower > 0) add_artificial(first + at, artificial_cost_);
  }
}

void Master::remove_rows(const std::vector<bool>& flows, const std::vector<bool>& cuts) {
  const std::vector<int> new_place = map_.remove(flows, cuts);
  std::vector<int> orphans;
  for (int index = 0; index < column_count(); ++index) {
    Variable& variable = variables_[index];
    if (variable.column) continue;
    variable.row = new_place[variable.row];
    if (variable.row < 0) orphans.push_back(index);
  }
  remove_variables(orphans);
  std::vector<int> removed;
  for (int row = 0; row < new_place.size(); ++row) {
    if (new_place[row] < 0) removed.push_back(row);
    if (new_place[row] >= 0) duals_[new_place[row]] = duals_[row];
  }
  duals_.resize(map_.size());
  if (!removed.empty()) lp_->remove_rows(removed);
}

void Master::add_columns(const Columns& columns) {
  add_if(columns, false);
}

int Master::add_improving(const Columns& columns) {
  return add_if(columns, true);
}

int Master::add_if(const Columns& columns, bool must_improve) {
  if (columns.empty()) return 0;
  CutIndex cuts(rows().cuts, formulation_->requests());
  std::vector<LpColumn> made;
  for (const ColumnPtr& column : columns) {
    if (present_.contains(column->hash)) continue;
    std::vector<LpEntry> entries = request_entries(*column);
    for (int flow = 0; flow < rows().flows.size(); ++flow) {
      const int value =
          rows().flows[flow].flow.coefficient(formulation_->graph_of(*column), *column);
      if (value > 0) entries.push_back({map_.of_flow(flow), value});
    }
    cuts.for_each_coefficient(column->requests, [&](int cut, int value) {
      entries.push_back({map_.of_cut(cut), value});
    });
    auto reduced = static_cast<double>(column->cost);
    for (const auto& [row, value] : entries) reduced -= duals_[row] * value;
    if (must_improve && reduced * scale_ > kImproving) continue;
    made.push_back({static_cast<double>(column->cost) * scale_, std::move(entries)});
    variables_.push_back({column});
    present_.insert(column->hash);
  }
  if (!made.empty()) lp_->add_columns(made);
  return static_cast<int>(made.size());
}

void Master::remove_variables(const std::vector<int>& indices) {
  if (indices.empty()) return;
  lp_->remove_columns(indices);
  std::size_t kept = 0;
  auto next = indices.begin();
  for (int index = 0; index < column_count(); ++index) {
    if (next == indices.end() || *next != index) {
      std::swap(variables_[kept++], variables_[index]);
      continue;
    }
    if (variables_[index].column) present_.erase(variables_[index].column->hash);
    ++next;
  }
  variables_.resize(kept);
}

void Master::remove_columns_if(const std::function<bool(const Column&)>& unwanted) {
  std::vector<int> indices;
  for (int index = 0; index < column_count(); ++index) {
    if (variables_[index].column && unwanted(*variables_[index].column)) indices.push_back(index);
  }
  remove_variables(indices);
}

Columns Master::clean(int kept) {
  const LpBasis basis = lp_->basis();
  const std::span<const double> reduced = lp_->reduced_costs();
  std::vector<int> idle;
  for (int index = 0; index < column_count(); ++index) {
    if (variables_[index].column && !basis.columns[index]) idle.push_back(index);
  }
  if (idle.size() <= kept) return {};
  std::stable_sort(idle.begin(), idle.end(),
                   [&](int one, int other) { return reduced[one] > reduced[other]; });
  idle.resize(idle.size() - kept);
  std::sort(idle.begin(), idle.end());
  Columns removed;
  for (const int index : idle) removed.push_back(variables_[index].column);
  remove_variables(idle);
  return removed;
}

void Master::charge_pivots(std::int64_t before, Meter& meter) const {
  const Work per_pivot = 2000 + Work{map_.size()} * (map_.size() + column_count()) / 16;
  meter.charge((lp_->pivots() - before + 3) * per_pivot);
}

void Master::solve(Meter& meter) {
  const std::int64_t pivots_before = lp_->pivots();
  lp_->solve(meter.stop());
  objective_ = lp_->objective() / scale_;
  std::transform(lp_->duals().begin(), lp_->duals().end(), duals_.begin(),
                 [&](double dual) { return dual / scale_; });
  solution_.clear();
  artificial_use_ = 0;
  const std::span<const double> values = lp_->values();
  for (int index = 0; index < column_count(); ++index) {
    if (values[index] <= kPositive) continue;
    if (variables_[index].column) {
      solution_.push_back({variables_[index].column, values[index]});
    } else if (!is_penalty(variables_[index])) {
      artificial_use_ += values[index];
    }
  }
  charge_pivots(pivots_before, meter);
}

double Master::probe(const FlowRow& row, double enough, Meter& meter) {
  const std::int64_t pivots_before = lp_->pivots();
  const double estimate = lp_->probe(lp_row(row), kProbePivots, enough * scale_) / scale_;
  charge_pivots(pivots_before, meter);
  return estimate;
}

WarmStart Master::warm_start() const {
  const LpBasis basis = lp_->basis();
  WarmStart start;
  std::vector<bool> slack = basis.rows;
  for (int index = 0; index < column_count(); ++index) {
    const Variable& variable = variables_[index];
    if (variable.column) {
      start.columns.push_back(variable.column);
      start.basis.columns.push_back(basis.columns[index]);
    } else if (basis.columns[index]) {
      slack[variable.row] = true;  // The same unit vector.
    }
  }
  const auto save_row = [&](int row) {
    start.basis.rows.push_back(slack[row]);
    start.duals.push_back(duals_[row]);
  };
  for (int request = 0; request < requests(); ++request) save_row(request);
  for (int flow = 0; flow < rows().flows.size(); ++flow) save_row(map_.of_flow(flow));
  for (int cut = 0; cut < rows().cuts.size(); ++cut) save_row(map_.of_cut(cut));
  return start;
}

/// The start may come from before the last flow rows were added; their slacks are basic.
void Master::start_from(const WarmStart& start) {
  LpBasis basis{std::vector<bool>(column_count()), start.basis.rows};
  add_columns(start.columns);
  basis.columns.insert(basis.columns.end(), start.basis.columns.begin(), start.basis.columns.end());
  if (basis.rows.empty() || basis.columns.size() != variables_.size()) return;
  const int cuts = static_cast<int>(rows().cuts.size());
  basis.rows.insert(basis.rows.end() - cuts, map_.size() - basis.rows.size(), true);
  duals_ = start.duals;
  duals_.insert(duals_.end() - cuts, map_.size() - duals_.size(), 0);
  lp_->set_basis(basis);
}

}  // namespace routeproof
