#include "io/read/table/matrix.hpp"

#include <fmt/core.h>

#include <cmath>

#include "io/read/json/fields.hpp"
#include "io/read/text/strings.hpp"

namespace routeproof::read {
namespace {

constexpr std::string_view kOrder = "one for each row of the table, in its order";

/// Roughly, in km; good for points that are close.
double separation(Position a, Position b) {
  constexpr double kKmPerDegree = 111.2;
  constexpr double kRadiansPerDegree = 0.0174533;
  return kKmPerDegree * std::hypot(a.y - b.y, (a.x - b.x) * std::cos(a.y * kRadiansPerDegree));
}

/// OSRM moves each point to a road, so a waypoint shows a wrong order only by being far from its
/// own row and right at another.
void check_waypoint(Source& source, const Json& waypoint, std::size_t row,
                    const MatrixPlaces& places) {
  const Json* location = waypoint.find("location");
  if (location == nullptr || location->items.size() != 2 || !places.degrees[row]) return;
  const Position snapped{location->items[0].number, location->items[1].number};
  const Json* moved = waypoint.find("distance");
  if (separation(snapped, *places.degrees[row]) <
      0.5 + (moved != nullptr ? moved->number / 1000 : 0))
    return;
  for (std::size_t other = 0; other < places.degrees.size(); ++other) {
    if (!places.degrees[other] || separation(snapped, *places.degrees[other]) > 0.1) continue;
    source.fail(location->at,
                fmt::format("waypoint {} lies at {}, not at {}; ask OSRM for the places in the "
                            "order of the table's rows",
                            row + 1, quote(places.ids[other]), quote(places.ids[row])));
  }
}

void check_osrm(Source& source, const Fields& response, const MatrixPlaces& places) {
  if (const auto code = response.id("code"); code && *code != "Ok") {
    source.fail(response.get("code")->at, fmt::format("OSRM answered {}: {}", quote(*code),
                                                      quote(response.id("message").value_or(""))));
  }
  for (const auto* key : {"sources", "destinations"}) {
    const auto waypoints = response.list(key);
    if (waypoints.size() != places.degrees.size()) continue;
    for (std::size_t row = 0; row < waypoints.size(); ++row)
      check_waypoint(source, waypoints[row], row, places);
  }
  source.assume(
      "OSRM's table follows the order of the table's rows; its metres are read as km and its "
      "seconds as minutes.");
}

void divide(Matrix& matrix, double divisor) {
  for (auto& row : matrix) {
    for (double& entry : row) entry /= divisor;
  }
}

/// A bare list of rows, which is the matrix `key`, or an object with one matrix or both.
Roads read_json_roads(Source& source, std::string_view key, const MatrixPlaces& places) {
  Json root = parse_json(source);
  const auto matrix = [&](Json* value) {
    return value != nullptr ? take_matrix(source, *value, places.ids.size(), kOrder) : Matrix();
  };
  if (!root.is(Json::Kind::kObject))
    return key == "distances" ? Roads{matrix(&root), {}} : Roads{{}, matrix(&root)};
  const Fields response(source, root, "the matrix file", "");
  const bool is_osrm = root.find("code") != nullptr || root.find("sources") != nullptr;
  if (is_osrm) check_osrm(source, response, places);
  if (response.get(key) == nullptr) {
    source.fail(
        root.at,
        fmt::format(
            "there are no \"{}\" in this file; OSRM gives both with annotations=duration,distance",
            key));
  }
  Roads roads{matrix(response.get("distances")), matrix(response.get("durations")), is_osrm};
  if (is_osrm) {
    divide(roads.distances, 1000);
    divide(roads.durations, 60);
  }
  return roads;
}

/// A half-filled matrix is more likely meant to be symmetric than to have only one-way roads.
void check_missing_roads(Source& source, const Matrix& matrix, bool from_text) {
  std::size_t above = 0;
  std::size_t below = 0;
  const std::size_t n = matrix.size();
  for (std::size_t from = 0; from < n; ++from) {
    for (std::size_t to = 0; to < n; ++to) {
      if (from != to && matrix[from][to] == kUnlimited) ++(to > from ? above : below);
    }
  }
  if (from_text && n > 2 && std::max(above, below) == n * (n - 1) / 2) {
    source.fail({},
                "one half of the matrix is empty, and an empty cell means that there is no road; "
                "fill in both directions");
  }
  if (above + below > 0)
    source.assume(fmt::format("Entries without a figure mean that there is no road: {} of them.",
                              above + below));
}

Roads read_file(Source* source, std::string_view key, const MatrixPlaces& places) {
  Roads roads;
  if (source == nullptr) return roads;
  Matrix& wanted = key == "distances" ? roads.distances : roads.durations;
  const bool json = is_json(source->text());
  if (json) {
    roads = read_json_roads(*source, key, places);
  } else {
    wanted = read_csv_matrix(*source, places);
  }
  source->throw_if_errors();
  check_missing_roads(*source, wanted, !json);
  return roads;
}

}  // namespace

Roads read_roads(MatrixFiles files, const MatrixPlaces& places) {
  Roads roads = read_file(files.distances, "distances", places);
  if (files.durations == nullptr) {
    if (!roads.durations.empty()) files.distances->assume("Its durations are the driving times.");
    return roads;
  }
  Roads timed = read_file(files.durations, "durations", places);
  if (files.distances != nullptr) {
    timed.distances = std::move(roads.distances);
  } else if (!timed.distances.empty()) {
    files.durations->assume("Its distances are used too.");
  }
  return timed;
}

}  // namespace routeproof::read
