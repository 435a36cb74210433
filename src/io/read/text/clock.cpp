#include "io/read/text/clock.hpp"

#include <fmt/core.h>

#include <cmath>

#include "io/read/text/strings.hpp"

namespace routeproof::read {
namespace {

constexpr double kMinutesPerDay = 24 * 60;

}  // namespace

void Clock::observe(std::string_view text) {
  const auto moment = parse_moment(text);
  if (!moment) return;
  notation_ = std::max(notation_, moment->notation);
  if (!moment->date) return;
  timestamps_.push_back(*moment);
  if (moment->date->order_known) return;
  seen_day_first_ = seen_day_first_ || moment->date->day > 12;
  seen_month_first_ = seen_month_first_ || moment->date->month > 12;
}

void Clock::settle(Problem& problem) {
  problem.time_notation = notation_;
  double earliest = kUnlimited;
  for (const Moment& moment : timestamps_) {
    if (days_of(*moment.date)) earliest = std::min(earliest, minutes_since_1970(moment));
  }
  if (earliest == kUnlimited) return;
  first_day_ = static_cast<int>(std::floor(earliest / kMinutesPerDay));
  problem.first_day = iso_date(first_day_);
  problem.time_zone = timestamps_.front().zone;
}

std::optional<int> Clock::days_of(const Date& date) const {
  return (!date.order_known && seen_month_first_ ? date.swapped() : date).days();
}

double Clock::minutes_since_1970(const Moment& moment) const {
  const int shift = timestamps_.front().offset.value_or(0) - moment.offset.value_or(0);
  return *days_of(*moment.date) * kMinutesPerDay + shift + moment.minutes;
}

std::string Clock::fault_of(const std::optional<Moment>& moment) const {
  if (!moment) {
    return fmt::format(
        "is not a time like the others; write it as {}",
        notation_ == TimeNotation::kTimestamp ? "2030-07-04T09:30" : "09:30 or 9:30 AM");
  }
  if (!moment->date) return "";
  if (!moment->date->order_known && seen_day_first_ == seen_month_first_) {
    return "may have its day or its month first; write the date as YYYY-MM-DD";
  }
  if (!days_of(*moment->date)) return "is not a date in the calendar; write it as YYYY-MM-DD";
  if (moment->offset.has_value() != timestamps_.front().offset.has_value()) {
    return "differs from the first timestamp in having a time zone or not; give one to all or to "
           "none";
  }
  return "";
}

double Clock::read(Source& source, std::string_view at, std::string_view text,
                   std::string_view field) const {
  const auto moment = parse_moment(text);
  if (const std::string fault = fault_of(moment); !fault.empty()) {
    source.error(at, fmt::format("{}: {} {}", field, quote(text), fault));
    return std::numeric_limits<double>::quiet_NaN();
  }
  if (moment->date) {
    // Whole days are taken off first, so that seconds keep their precision.
    Moment midnight = *moment;
    midnight.minutes = 0;
    return minutes_since_1970(midnight) - first_day_ * kMinutesPerDay + moment->minutes;
  }
  if (notation_ == TimeNotation::kTimestamp) {
    source.assume(fmt::format("Times without a date are on {}.", iso_date(first_day_)));
  }
  return moment->minutes;
}

}  // namespace routeproof::read
