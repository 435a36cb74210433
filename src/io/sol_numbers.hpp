#pragma once

#include <cstdint>
#include <vector>

#include "routeproof/problem.hpp"

namespace routeproof {

/// The number that stands for each customer in a .sol file, for its reader and its writer alike.
///
/// Where every place's id is a whole number, it is that number, less one if the ids count from 1 as
/// VRPLIB's nodes do. Cordeau's files, whose several depots follow the customers, keep their
/// numbers. With other ids it is the customer's position, from 1.
std::vector<std::int64_t> sol_numbers(const Problem& problem);

}  // namespace routeproof
