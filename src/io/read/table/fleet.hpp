#pragma once

#include <string>
#include <vector>

#include "io/read/table/times.hpp"

namespace routeproof::read {

/// One vehicle type for each row of a fleet table. Capacities come in the order of `demands`, the
/// stops' columns. The depots that it names are not yet checked.
std::vector<Vehicle> read_fleet(Table& table, TableTimes& times,
                                const std::vector<const Column*>& demands);

}  // namespace routeproof::read
