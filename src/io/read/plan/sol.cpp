#include <fmt/core.h>

#include <unordered_map>

#include "io/read/plan/formats.hpp"
#include "io/read/text/lines.hpp"
#include "io/sol_numbers.hpp"

namespace routeproof::read {
namespace {

class SolReader {
 public:
  SolReader(Source& source, const Problem& problem) : source_(source), numbers_(source) {
    const auto numbers = sol_numbers(problem);
    for (std::size_t i = 0; i < numbers.size(); ++i)
      ids_.emplace(numbers[i], problem.customers[i].id);
  }

  Plan read() {
    for (Lines lines(source_.text()); !lines.done();) {
      const auto line = lines.take();
      const std::size_t colon = line.find(':');
      std::string key =
          simplified(line.substr(0, std::min(colon, line.find_first_of("0123456789"))));
      if (key == "route") {
        read_route(line, colon);
      } else if (key == "cost") {
        plan_.stated_cost =
            numbers_.read(line.substr(line.find_last_of(" \t:;\"") + 1), "cost", Range::kLimit);
      } else if (starts_number(line) || contains(line.substr(0, colon), "#")) {
        source_.error(
            line,
            fmt::format(
                "{} belongs to no route; keep each route on one line that starts \"Route #1:\"",
                quote(line)));
      }
    }
    if (plan_.routes.empty() && !plan_.stated_cost) {
      source_.fail(
          {}, "this is not a plan: it is not JSON, and has no line such as \"Route #1: 3 1 2\"");
    }
    return std::move(plan_);
  }

 private:
  void read_route(std::string_view line, std::size_t colon) {
    if (colon == std::string_view::npos) {
      return source_.error(line,
                           fmt::format("{} lacks the colon of \"Route #1: 3 1 2\"", quote(line)));
    }
    PlannedRoute route;
    for (const auto word : words_of(line.substr(colon + 1))) {
      const auto number = numbers_.whole(word, "customer", 0, std::numeric_limits<int>::max());
      if (!number) continue;
      if (const auto id = ids_.find(*number); id != ids_.end()) {
        route.stops.emplace_back(id->second);
      } else {
        source_.error(
            word, fmt::format("none of the problem's {} customers has the number {}; a route lists "
                              "no depot, and a VRPLIB customer's number is its node's less one",
                              ids_.size(), *number));
      }
    }
    if (!route.stops.empty()) plan_.routes.push_back(std::move(route));
  }

  Source& source_;
  NumberReader numbers_;
  std::unordered_map<std::int64_t, std::string_view> ids_;
  Plan plan_;
};

}  // namespace

Plan read_sol(Source& source, const Problem& problem) {
  return SolReader(source, problem).read();
}

}  // namespace routeproof::read
