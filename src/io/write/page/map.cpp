#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/write/escape.hpp"
#include "io/write/formats.hpp"
#include "io/write/page/drawing.hpp"
#include "model/lookup.hpp"
#include "model/notation.hpp"
#include "model/straight_lines.hpp"

namespace routeproof::write {
namespace {

constexpr double kWidth = 760;
constexpr double kLeastHeight = 320;
constexpr double kMostHeight = 680;
constexpr double kMargin = 36;
/// With more stops than this, they are dots without numbers.
constexpr int kMostNumbered = 60;
constexpr double kKmPerDegree = kEarthRadiusKm * std::numbers::pi / 180;

/// Fits the places into the picture, north up, with one scale in both directions.
class Projection {
 public:
  explicit Projection(const Problem& problem) : geographic_(problem.geographic) {
    if (place_count(problem) == 0) return;
    origin_ = *place_position(problem, 0);
    Position low;
    Position high;
    for (int place = 0; place < place_count(problem); ++place) {
      const auto [x, y] = flattened(*place_position(problem, place));
      low = {std::min(low.x, x), std::min(low.y, y)};
      high = {std::max(high.x, x), std::max(high.y, y)};
    }
    centre_ = {(low.x + high.x) / 2, (low.y + high.y) / 2};
    const double per_pixel = std::max((high.x - low.x) / (kWidth - 2 * kMargin),
                                      (high.y - low.y) / (kMostHeight - 2 * kMargin));
    if (std::isnormal(per_pixel)) per_pixel_ = per_pixel;
    height_ = std::clamp((high.y - low.y) / per_pixel_ + 2 * kMargin, kLeastHeight, kMostHeight);
  }

  Position operator()(const Position& position) const {
    const auto [x, y] = flattened(position);
    return {kWidth / 2 + (x - centre_.x) / per_pixel_, height_ / 2 - (y - centre_.y) / per_pixel_};
  }

  [[nodiscard]] double height() const { return height_; }

  [[nodiscard]] std::string scale_bar() const {
    const double length = round_step(50 * per_pixel_);
    return fmt::format(R"(<path d="M14 {:.1f}v4h{:.1f}v-4" fill="none" stroke="{}"/>)",
                       height_ - 16, length / per_pixel_, kFaintInk) +
           svg_label(20 + length / per_pixel_, height_ - 14, "start",
                     number_text(length) + (geographic_ ? " km" : ""));
  }

 private:
  /// From the first place; in km on the globe, the short way round.
  [[nodiscard]] Position flattened(const Position& position) const {
    const Position offset{position.x - origin_.x, position.y - origin_.y};
    if (!geographic_) return offset;
    const double narrowing = std::cos(origin_.y * std::numbers::pi / 180);
    return {std::remainder(offset.x, 360) * narrowing * kKmPerDegree, offset.y * kKmPerDegree};
  }

  bool geographic_;
  Position origin_;
  Position centre_;
  double per_pixel_ = 1;
  double height_ = kLeastHeight;
};

std::string arrow(Position from, Position to) {
  constexpr double kShortestLeg = 40;
  if (std::hypot(to.x - from.x, to.y - from.y) < kShortestLeg) return {};
  return fmt::format(
      R"svg(<path d="M-4 -4L5 0L-4 4z" transform="translate({:.1f} {:.1f}) rotate({:.0f})"/>)svg",
      (from.x + to.x) / 2, (from.y + to.y) / 2,
      std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi);
}

/// The legs to and from the depot are fainter, since on a full map they hide the rest.
std::string route_lines(const Sheet& sheet, const Projection& project, bool numbered) {
  std::string between_stops;
  std::string depot_legs;
  std::string arrows;
  for (std::size_t leg = 1; leg < sheet.visits.size(); ++leg) {
    const Position from = project(*sheet.visits[leg - 1].position);
    const Position to = project(*sheet.visits[leg].position);
    const bool at_depot = sheet.visits[leg - 1].kind != sheet.visits[leg].kind;
    (at_depot ? depot_legs : between_stops) +=
        fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from.x, from.y, to.x, to.y);
    if (numbered || !at_depot) arrows += arrow(from, to);
  }
  return fmt::format(
      R"(<g class="route r{0}" fill="{1}"><title>Route {0}</title>)"
      R"(<g fill="none" stroke="{1}" stroke-linecap="round"><path d="{2}" stroke-width="{3}"/>)"
      R"(<path d="{4}" stroke-width="1.3" stroke-dasharray="5 4" opacity="{5}"/></g>{6}</g>)"
      "\n",
      sheet.number, route_colour(sheet.number), between_stops, numbered ? 2.5 : 1.8, depot_legs,
      numbered ? 0.9 : 0.5, arrows);
}

std::string route_stops(const Problem& problem, const Sheet& sheet, const Projection& project,
                        bool numbered) {
  std::string svg = fmt::format(R"(<g class="route r{}" font-size="11" font-weight="600" )"
                                R"(fill="#fff">)",
                                sheet.number);
  for (const Visit& visit : sheet.visits) {
    if (visit.kind != Visit::Kind::kCustomer) continue;
    const auto [x, y] = project(*visit.position);
    svg += fmt::format(R"(<g><title>{}: route {}, stop {}, at {}</title>)"
                       R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}" stroke="#fff"/>{}</g>)",
                       markup_text(visit.stop.id), sheet.number, visit.number,
                       markup_text(time_text(problem, visit.stop.start, Detail::kRounded)), x, y,
                       numbered ? 10 : 4, route_colour(sheet.number),
                       numbered ? svg_label(x, y, "middle", std::to_string(visit.number)) : "");
  }
  return svg + "</g>\n";
}

std::string other_places(const Problem& problem, const Result& result, const Projection& project) {
  std::string svg;
  for (const Customer* customer : unserved_customers(problem, result)) {
    const auto [x, y] = project(*customer->position);
    svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="4.5" fill="#fff" stroke="{}" )"
                       R"(stroke-width="1.5"><title>{}: left out</title></circle>)",
                       x, y, kFaintInk, markup_text(customer->id));
  }
  for (const Depot& depot : problem.depots) {
    const auto [x, y] = project(*depot.position);
    svg += fmt::format(R"(<path d="M{:.1f} {:.1f}m-9 9v-11l9 -8l9 8v11z" fill="{}" stroke="#fff" )"
                       R"(stroke-width="1.5"><title>{}: depot</title></path>)",
                       x, y, kInk, markup_text(depot.id));
  }
  return svg;
}

}  // namespace

std::string map_svg(const Problem& problem, const Result& result,
                    const std::vector<Sheet>& sheets) {
  const Projection project(problem);
  const bool numbered = total_stops(result.routes) <= kMostNumbered;
  std::string svg = svg_start("map", "Map of the routes", kWidth, project.height()) +
                    R"(<rect width="100%" height="100%" rx="6" fill="#f8fafc"/>)";
  for (const Sheet& sheet : sheets) svg += route_lines(sheet, project, numbered);
  for (const Sheet& sheet : sheets) svg += route_stops(problem, sheet, project, numbered);
  return svg + other_places(problem, result, project) + project.scale_bar() + "</svg>\n";
}

std::string to_svg(const Problem& problem, const Result& result) {
  return map_svg(problem, result, sheets_of(problem, result.routes));
}

}  // namespace routeproof::write
