#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/write/page/drawing.hpp"
#include "model/notation.hpp"

namespace routeproof::write {
namespace {

constexpr double kWidth = 540;
constexpr double kHeight = 230;

struct Point {
  double seconds;
  double cost;
};

using Series = std::vector<Point>;

/// The end of the run matters, so early figures far from it are left off the scale.
Axis cost_axis(const Series& plans, const Series& bounds) {
  constexpr double kReach = 0.35;
  const double top = (plans.empty() ? bounds : plans).back().cost;
  const double bottom = (bounds.empty() ? plans : bounds).back().cost;
  double low = std::min(bottom, top);
  double high = std::max(bottom, top);
  for (const Series* series : {&plans, &bounds}) {
    for (const Point& point : *series) {
      low = std::min(low, std::max(point.cost, bottom * (1 - kReach)));
      high = std::max(high, std::min(point.cost, top * (1 + kReach)));
    }
  }
  const double slack = high > low ? (high - low) * 0.08 : std::max(high * 0.05, 1.0);
  return {std::max(low - slack, 0.0), high + slack, kHeight - 28, 10};
}

std::string steps(const Series& series, const Axis& x, const Axis& y, const char* colour) {
  if (series.empty()) return {};
  std::string path;
  double level = series.front().cost;
  for (const Point& point : series) {
    // A figure off the scale is not drawn along its edge, where it would read as another.
    const double shown = std::clamp(level, y.low, y.high);
    path += fmt::format("{}{:.1f} {:.1f}V{:.1f}", shown == level && !path.empty() ? 'L' : 'M',
                        x(point.seconds), y(shown), y(std::clamp(point.cost, y.low, y.high)));
    level = point.cost;
  }
  return fmt::format(R"(<path d="{0}" fill="none" stroke="{1}" stroke-width="2"/>)"
                     R"(<circle cx="{2:.1f}" cy="{3:.1f}" r="3.5" fill="{1}"/>)",
                     path, colour, x(series.back().seconds), y(series.back().cost));
}

std::string grid(const Axis& x, const Axis& y) {
  std::string svg = svg_line(x.from, y.from, x.to, y.from, kFaintInk);
  for (const double cost : y.ticks(round_step((y.high - y.low) / 6))) {
    svg += svg_line(x.from, y(cost), x.to, y(cost), kGridInk) +
           svg_label(x.from - 8, y(cost), "end", number_text(cost));
  }
  for (const double seconds : x.ticks(round_step(x.high / 6))) {
    svg += svg_label(x(seconds), y.from + 15, "middle", number_text(seconds) + " s");
  }
  return svg;
}

}  // namespace

std::string convergence_svg(const Result& result) {
  Series plans;
  Series bounds;
  double seconds = 1e-3;
  const auto add = [&](Series& series, double at, std::optional<double> cost) {
    seconds = std::max(seconds, at);
    if (cost && std::isfinite(*cost)) series.push_back({at, *cost});
  };
  for (const Progress& progress : result.history) {
    add(plans, progress.seconds, progress.objective);
    add(bounds, progress.seconds, progress.lower_bound);
  }
  add(plans, result.stats.seconds, result.objective);
  add(bounds, result.stats.seconds, result.lower_bound);
  if (result.status == Status::kInfeasible || (plans.empty() && bounds.empty())) return {};
  const Axis x{0, seconds, 70, kWidth - 24};
  const Axis y = cost_axis(plans, bounds);
  return svg_start("convergence", "Best cost and lower bound over time", kWidth, kHeight) +
         grid(x, y) + steps(bounds, x, y, "#0b8a5b") + steps(plans, x, y, "#2563eb") + "</svg>\n";
}

}  // namespace routeproof::write
