#include "io/read/text/moment.hpp"

#include <fmt/core.h>

#include <chrono>

#include "io/read/text/strings.hpp"

namespace routeproof::read {
namespace {

constexpr int kLastHour = 47;  // Timetables write the small hours of the next day as 25:30.

/// Takes things off the front of a text in upper case.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }
  void skip_spaces() { rest_ = trim(rest_); }

  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  std::optional<int> digits(std::size_t least, std::size_t most) {
    int value = 0;
    std::size_t count = 0;
    while (count < std::min(most, rest_.size()) && is_digit(rest_[count]))
      value = value * 10 + (rest_[count++] - '0');
    if (count < least) return std::nullopt;
    rest_.remove_prefix(count);
    return value;
  }

  double fraction() {
    double value = 0;
    for (double unit = 0.1; const auto digit = digits(1, 1); unit /= 10) value += *digit * unit;
    return value;
  }

 private:
  std::string_view rest_;
};

std::optional<Date> take_date(Scanner& scanner) {
  for (const std::string_view mark : {"-", "/", "."}) {
    Scanner ahead = scanner;
    const auto first = ahead.digits(1, 4);
    const auto second = first && ahead.take(mark) ? ahead.digits(1, 2) : std::nullopt;
    if (!second || !ahead.take(mark)) continue;
    const bool year_first = *first >= 1000;
    const auto third = year_first ? ahead.digits(1, 2) : ahead.digits(4, 4);
    if (!third || (!year_first && *first > 31)) continue;
    scanner = ahead;
    if (year_first) return Date{*first, *second, *third};
    return Date{*third, *second, *first, mark == "." || *first == *second};
  }
  return std::nullopt;
}

/// The hours that AM or PM adds.
std::optional<int> take_half_day(Scanner& scanner) {
  scanner.skip_spaces();
  if (scanner.take("AM") || scanner.take("A.M.") || scanner.take("A. M.")) return 0;
  if (scanner.take("PM") || scanner.take("P.M.") || scanner.take("P. M.")) return 12;
  return std::nullopt;
}

/// The ":30" or ":30.250" after the minutes, if any.
std::optional<double> take_seconds(Scanner& scanner) {
  if (!scanner.take(":")) return 0;
  const auto seconds = scanner.digits(2, 2);
  if (!seconds || *seconds > 59) return std::nullopt;
  return *seconds + (scanner.take(".") || scanner.take(",") ? scanner.fraction() : 0);
}

bool take_time(Scanner& scanner, Moment& moment) {
  auto hour = scanner.digits(1, 2);
  const bool has_colon = scanner.take(":");
  const bool has_h = !has_colon && scanner.take("H");
  const bool has_point = !has_colon && !has_h && scanner.take(".");
  const auto minute = has_colon || has_point ? scanner.digits(2, 2)
                      : has_h                ? scanner.digits(2, 2).value_or(0)
                                             : 0;
  const auto seconds = take_seconds(scanner);
  const auto half_day = take_half_day(scanner);
  if (!hour || !seconds || !minute || *minute > 59) return false;
  if (half_day) {
    if (*hour > 12) return false;
    hour = *hour % 12 + *half_day;
    moment.notation = TimeNotation::kClock12;
  }
  moment.minutes = *hour * 60 + *minute + *seconds / 60;
  return *hour <= kLastHour && (has_colon || has_h || half_day);  // 9.30 alone is a number.
}

bool take_zone(Scanner& scanner, Moment& moment) {
  if (scanner.take("Z") || scanner.take("UTC")) {
    moment.offset = 0;
    moment.zone += 'Z';
    return true;
  }
  const bool ahead = scanner.take("+");
  if (!ahead && !scanner.take("-")) return true;
  const auto hours = scanner.digits(2, 2);
  const auto minutes = scanner.take(":") ? scanner.digits(2, 2) : scanner.digits(2, 2).value_or(0);
  if (!hours || !minutes || *hours > 14 || *minutes > 59) return false;
  moment.offset = (ahead ? 1 : -1) * (*hours * 60 + *minutes);
  moment.zone = fmt::format("{}{:02}:{:02}", ahead ? '+' : '-', *hours, *minutes);
  return true;
}

}  // namespace

std::optional<int> Date::days() const {
  const auto date = std::chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  return static_cast<int>(std::chrono::sys_days(date).time_since_epoch().count());
}

std::optional<Moment> parse_moment(std::string_view text) {
  constexpr std::size_t kLongest = 64;
  if (text.size() > kLongest) return std::nullopt;
  const std::string capitals = upper(trim(text));
  Scanner scanner(capitals);
  Moment moment;
  moment.date = take_date(scanner);
  if (moment.date && !scanner.take("T")) {
    scanner.take(",");
    scanner.skip_spaces();
  }
  if (!take_time(scanner, moment)) return std::nullopt;
  if (moment.date) {
    moment.notation = TimeNotation::kTimestamp;
    if (!take_zone(scanner, moment)) return std::nullopt;
  }
  return scanner.done() ? std::optional(moment) : std::nullopt;
}

std::string iso_date(int days) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(days))};
  return fmt::format("{:04}-{:02}-{:02}", int{date.year()}, unsigned{date.month()},
                     unsigned{date.day()});
}

}  // namespace routeproof::read
