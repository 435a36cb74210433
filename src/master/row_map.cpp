#include "master/row_map.hpp"

#include <algorithm>
#include <cmath>

namespace routeproof {
namespace {

constexpr int kFinestShift = 24;

template <class Row>
void remove_flagged(std::vector<Row>& rows, std::vector<int>& places,
                    const std::vector<bool>& flags, const std::vector<int>& new_place) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (flags[at]) continue;
    if (kept != at) rows[kept] = std::move(rows[at]);
    places[kept++] = new_place[places[at]];
  }
  rows.resize(kept);
  places.resize(kept);
}

double finite_or_zero(double value) {
  return std::isfinite(value) ? value : 0;
}

}  // namespace

void RowMap::append(const Rows& added) {
  for (const FlowRow& row : added.flows) {
    rows_.flows.push_back(row);
    flow_rows_.push_back(size_++);
  }
  for (const RankOneCut& cut : added.cuts) {
    rows_.cuts.push_back(cut);
    cut_rows_.push_back(size_++);
  }
}

std::vector<int> RowMap::remove(const std::vector<bool>& flows, const std::vector<bool>& cuts) {
  std::vector<int> new_place(size_);
  for (std::size_t at = 0; at < flows.size(); ++at) new_place[flow_rows_[at]] = flows[at] ? -1 : 0;
  for (std::size_t at = 0; at < cuts.size(); ++at) new_place[cut_rows_[at]] = cuts[at] ? -1 : 0;
  size_ = 0;
  for (int& place : new_place) place = place < 0 ? -1 : size_++;
  remove_flagged(rows_.flows, flow_rows_, flows, new_place);
  remove_flagged(rows_.cuts, cut_rows_, cuts, new_place);
  return new_place;
}

Duals RowMap::on_grid(std::span<const double> values) const {
  const int requests = formulation_->requests();
  double on_one_arc = 0;
  for (int row = 0; row < size_; ++row) {
    const double size = std::abs(finite_or_zero(values[row]));
    on_one_arc = row < requests ? std::max(on_one_arc, size) : on_one_arc + size;
  }
  const double allowed = static_cast<double>(kNoLimit) / 2 / longest_path(requests);
  const double needed = on_one_arc + static_cast<double>(formulation_->dearest_arc) + 1;
  Duals duals;
  duals.shift = std::clamp(std::ilogb(allowed / needed), 1, kFinestShift);
  // Duals too large even for the coarsest grid are shrunk: the bound is weaker, and still true.
  const double halved_factor = std::min(std::ldexp(0.5, duals.shift), allowed / needed);
  const auto rounded = [&](int row) {
    return 2 * static_cast<Cost>(std::llround(finite_or_zero(values[row]) * halved_factor));
  };
  for (int row = 0; row < requests; ++row) duals.requests.push_back(rounded(row));
  for (std::size_t at = 0; at < rows_.flows.size(); ++at) {
    const FlowRow& row = rows_.flows[at];
    const Cost dual = rounded(flow_rows_[at]);
    const bool has_that_side = dual > 0 ? row.lower > 0 : row.upper != FlowRow::kUnbounded;
    duals.flows.push_back(has_that_side ? dual : 0);
  }
  for (const int row : cut_rows_) duals.penalties.push_back(std::max<Cost>(0, -rounded(row)));
  return duals;
}

}  // namespace routeproof
