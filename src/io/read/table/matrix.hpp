#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/read/table/csv.hpp"
#include "io/read/text/source.hpp"
#include "routeproof/problem.hpp"

namespace routeproof::read {

/// What a matrix file may know a table's rows by, each in the table's order.
struct MatrixPlaces {
  std::vector<std::string> ids;
  std::vector<std::string> names;
  std::vector<std::optional<Position>> degrees;  ///< Empty unless the table is geographic.
};

/// The position of each place among a matrix's labels. `what` is "row" or "column". Throws.
std::vector<int> locate_places(Source& source, const Row& labels, std::string_view what,
                               const MatrixPlaces& places);

/// A matrix as delimited text, with or without ids. The result is in the table's order.
Matrix read_csv_matrix(Source& source, const MatrixPlaces& places);

/// The files of `--distances` and `--durations`; either may be null.
struct MatrixFiles {
  Source* distances = nullptr;
  Source* durations = nullptr;
};

struct Roads {
  Matrix distances;
  Matrix durations;
  bool in_minutes = false;  ///< Whether the durations' unit is known.
};

/// Reads both files, each delimited text or JSON. The result is in the table's order.
Roads read_roads(MatrixFiles files, const MatrixPlaces& places);

}  // namespace routeproof::read
