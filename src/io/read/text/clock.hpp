#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/text/moment.hpp"
#include "io/read/text/source.hpp"

namespace routeproof::read {

/// Puts all of a problem's clock times and timestamps on one scale: minutes after the midnight
/// that begins the first day. Show it every time with `observe`, then `settle`, then `read`.
class Clock {
 public:
  void observe(std::string_view text);
  /// Sets the problem's notation, first day and time zone.
  void settle(Problem& problem);

  /// Whether any time is a clock time or timestamp. If so, all must be.
  [[nodiscard]] bool in_use() const { return notation_ != TimeNotation::kNumber; }
  /// Reports what is wrong at `at`, and then gives NaN.
  double read(Source& source, std::string_view at, std::string_view text,
              std::string_view field) const;

 private:
  [[nodiscard]] std::optional<int> days_of(const Date& date) const;
  [[nodiscard]] double minutes_since_1970(const Moment& moment) const;
  [[nodiscard]] std::string fault_of(const std::optional<Moment>& moment) const;

  TimeNotation notation_ = TimeNotation::kNumber;
  std::vector<Moment> timestamps_;
  bool seen_day_first_ = false;
  bool seen_month_first_ = false;
  int first_day_ = 0;
};

}  // namespace routeproof::read
