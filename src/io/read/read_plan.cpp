#include "io/read/plan/formats.hpp"

namespace routeproof {

Plan read_plan(const std::string& path, const Problem& problem) {
  read::Source source = read::Source::open(path, "");
  Plan plan = read::read_sol(source, problem);
  source.throw_if_errors();
  return plan;
}

}  // namespace routeproof
