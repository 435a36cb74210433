#pragma once

#include <string>
#include <vector>

#include "io/read/table/table.hpp"

namespace routeproof::read {

struct DepotRows {
  std::vector<int> rows;  ///< Empty after an error.
  /// How many of them, from the first, have vehicles when there is no fleet table.
  std::size_t bases = 0;
};

/// Decides which rows of a table of stops are depots. `option` is the text of `--depot`, and
/// `named` are the rows where the fleet's vehicles start or end.
DepotRows find_depots(const Table& table, const std::vector<Customer>& stops,
                      const std::string& option, const std::vector<int>& named);

/// Makes a depot of a row, and states what becomes of its figures.
Depot depot_from_row(const Table& table, std::size_t row, const Customer& stop);

}  // namespace routeproof::read
