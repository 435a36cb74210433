#pragma once

#include <memory>

#include "lp/linear_program.hpp"

namespace routeproof {

/// An empty program that COIN-OR's CLP solves.
std::unique_ptr<LinearProgram> make_clp_program();

}  // namespace routeproof
