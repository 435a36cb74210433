#include "lp/linear_program.hpp"

#include "lp/clp_program.hpp"
#include "lp/dense_program.hpp"

namespace routeproof {

std::unique_ptr<LinearProgram> make_linear_program(LpEngine engine) {
  if (engine == LpEngine::kClp) return make_clp_program();
  return make_dense_program({.make_fallback = make_clp_program});
}

}  // namespace routeproof
