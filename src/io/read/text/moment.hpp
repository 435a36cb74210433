#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "routeproof/problem.hpp"

namespace routeproof::read {

/// A date as written.
struct Date {
  int year = 0;
  int month = 0;
  int day = 0;
  bool order_known = true;  ///< False for 4/7/2020, whose day and month may be the other way round.

  [[nodiscard]] Date swapped() const { return {year, day, month, order_known}; }
  /// Days since 1970; nothing if there is no such date.
  [[nodiscard]] std::optional<int> days() const;
};

/// A clock time or a timestamp, as written.
struct Moment {
  TimeNotation notation = TimeNotation::kClock24;
  double minutes = 0;  ///< After midnight.
  std::optional<Date> date;
  std::optional<int> offset;  ///< Minutes ahead of UTC.
  std::string zone;           ///< "Z", "+02:00" or empty.
};

/// Reads 9:30, 09:30:00, 9h30, 9:30 PM, 9pm, 2020-07-04T09:30:00+02:00, 4.7.2020 9:30 and the like.
std::optional<Moment> parse_moment(std::string_view text);

/// YYYY-MM-DD.
std::string iso_date(int days);

}  // namespace routeproof::read
