#include <fmt/core.h>

#include "io/sol_numbers.hpp"
#include "io/write/formats.hpp"
#include "io/write/sheet.hpp"
#include "model/notation.hpp"

namespace routeproof::write {

// No name and no vehicle type is written: other programs take any line with "Route" in it for a
// route, and `check` finds types that are at least as cheap.
std::string to_sol(const Problem& problem, const Result& result) {
  const std::vector<std::int64_t> numbers = sol_numbers(problem);
  std::string text;
  for (const Sheet& sheet : sheets_of(problem, result.routes)) {
    text += fmt::format("Route #{}:", sheet.number);
    for (const Visit& visit : sheet.visits) {
      if (visit.kind == Visit::Kind::kCustomer) text += fmt::format(" {}", numbers[visit.customer]);
    }
    text += '\n';
  }
  return text + fmt::format("Cost {}\n", number_text(*result.objective, result.cost_decimals));
}

}  // namespace routeproof::write
