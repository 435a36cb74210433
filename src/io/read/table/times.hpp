#pragma once

#include <optional>
#include <vector>

#include "io/read/table/table.hpp"
#include "io/read/text/clock.hpp"

namespace routeproof::read {

/// Shows the clock every time in the table's window columns.
void observe_windows(const Table& table, Clock& clock);

/// Reads a table's windows and lengths of time.
class TableTimes {
 public:
  /// With `in_minutes`, a unit in a header is converted to minutes; without, all are as written.
  TableTimes(Table& table, const Clock& clock, bool in_minutes);

  std::vector<Window> windows(std::size_t row);
  /// A number, "15 min" or "0:15"; nothing for an empty cell.
  std::optional<double> length(std::size_t row, const Column* column, Range range);
  /// What to multiply the column's figures by.
  double scale(const Column& column);
  [[nodiscard]] bool in_minutes() const { return in_minutes_; }

 private:
  double time(std::string_view text, const Column* column, Range range);
  Window window(std::string_view open, std::string_view close, const Column* opens,
                const Column* closes);

  Table& table_;
  const Clock& clock_;
  bool in_minutes_;
  std::vector<const Column*> starts_;
  std::vector<const Column*> ends_;
  const Column* first_with_unit_ = nullptr;
};

}  // namespace routeproof::read
