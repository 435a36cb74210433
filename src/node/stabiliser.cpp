#include "node/stabiliser.hpp"

#include <algorithm>
#include <cmath>

namespace routeproof {
namespace {

constexpr double kFirstMargin = 0.12;  ///< Of the mean dual.
constexpr double kWidening = 1.3;
constexpr int kCautiousMoves = 10;
/// The box moves once pricing promises less than this many times what moving it does.
constexpr double kPatience = 4;

}  // namespace

void Stabiliser::restart() {
  centre_ = master_.duals();
  value_ = -kLpInfinity;
  margin_ = kLpInfinity;
  moves_ = 0;
  double total = 0;
  for (int request = 0; request < master_.requests(); ++request)
    total += std::abs(centre_[request]);
  if (total == 0) centre_.clear();
  if (boxed_ && total > 0) margin_ = kFirstMargin * total / master_.requests();
  master_.cap_duals(margin_);
}

std::vector<double> Stabiliser::smoothed_duals() const {
  const double objective = master_.objective();
  if (smoothing_ == 0 || centre_.empty() || objective - value_ < 1e-4 * objective) return {};
  std::vector<double> point = master_.duals();
  for (std::size_t row = 0; row < point.size(); ++row) {
    point[row] += smoothing_ * (centre_[row] - point[row]);
  }
  return point;
}

void Stabiliser::observe(const std::vector<double>& point, double value) {
  // A value above the LP's objective came from pricing that missed some columns.
  if (value <= value_ && value_ <= master_.objective()) return;
  centre_ = point;
  value_ = value;
}

bool Stabiliser::box_binds() const {
  return margin_ != kLpInfinity && master_.artificial_use() > 0 &&
         master_.objective() - value_ < kPatience * margin_ * master_.artificial_use();
}

bool Stabiliser::widen_box() {
  if (margin_ == kLpInfinity) return master_.raise_artificial_cost();
  // A box that still binds after many moves is far too small, as in a node without any plan.
  margin_ *= ++moves_ > kCautiousMoves ? 2.5 : kWidening;
  if (margin_ > master_.artificial_cost()) margin_ = kLpInfinity;
  master_.cap_duals(margin_);
  return true;
}

}  // namespace routeproof
