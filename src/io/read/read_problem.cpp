#include "io/read/benchmark/formats.hpp"
#include "io/read/options.hpp"
#include "routeproof/read.hpp"

namespace routeproof {
namespace {

Problem read_source(read::Source& source, const ReadOptions& options) {
  read::check_options(options);
  read::refuse_table_options(source, options);
  Problem problem;
  if (read::is_vrplib(source.text())) {
    problem = read::read_vrplib(source, options.rounding);
  } else if (read::is_solomon(source.text())) {
    problem = read::read_solomon(source);
  } else if (read::is_cordeau(source.text())) {
    problem = read::read_cordeau(source);
  } else if (read::is_mixed_fleet(source.text())) {
    problem = read::read_mixed_fleet(source);
  } else {
    source.fail({}, "the format is not recognised");
  }
  source.throw_if_errors();
  read::apply_options(source, options, true, problem);
  problem.assumptions = source.assumptions();
  return problem;
}

}  // namespace

Problem read_problem(const std::string& path, const ReadOptions& options) {
  read::Source source = read::Source::open(path, options.encoding);
  return read_source(source, options);
}

Problem parse_problem(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  read::Source source(std::string(bytes), name, options.encoding);
  return read_source(source, options);
}

}  // namespace routeproof
