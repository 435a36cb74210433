#include "lp/linear_program.hpp"

#include "lp/clp_program.hpp"

namespace routeproof {

std::unique_ptr<LinearProgram> make_linear_program(LpEngine /*engine*/) {
  return make_clp_program();
}

}  // namespace routeproof
