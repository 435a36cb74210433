#include "model/notation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>

namespace routeproof {
namespace {

constexpr std::int64_t kSecondsPerDay = 86400;
/// Minutes past which a time is no date that anyone means: over a thousand years.
constexpr double kLastClockTime = 1e9;
constexpr std::size_t kMostListed = 12;

int decimals_for(Detail detail) {
  return detail == Detail::kRounded ? 2 : 6;
}

std::string date_text(const std::string& first_day, std::int64_t days_later) {
  using namespace std::chrono;
  const auto field = [&](std::size_t at, std::size_t digits) {
    unsigned value = 1;
    if (at + digits <= first_day.size()) {
      std::from_chars(first_day.data() + at, first_day.data() + at + digits, value);
    }
    return value;
  };
  const sys_days first =
      year(static_cast<int>(field(0, 4))) / month(field(5, 2)) / day(field(8, 2));
  const year_month_day date = first + days(days_later);
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

}  // namespace

std::string number_text(double value, int decimals) {
  // A double holds fifteen digits; any more would be noise.
  const int whole_digits = static_cast<int>(std::log10(std::clamp(std::abs(value), 1.0, 1e20))) + 1;
  std::string text = fmt::format("{:.{}f}", value, std::clamp(15 - whole_digits, 0, decimals));
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

std::string counted(long count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string in_quotes(const std::string& name) {
  return '"' + name + '"';
}

std::string listed(const std::vector<std::string>& items) {
  const std::size_t shown = std::min(items.size(), kMostListed);
  std::string text;
  for (std::size_t index = 0; index < shown; ++index) {
    if (index > 0) text += index + 1 == items.size() ? " and " : ", ";
    text += items[index];
  }
  return shown == items.size() ? text : fmt::format("{} and {} more", text, items.size() - shown);
}

std::string time_text(const Problem& problem, double time, Detail detail) {
  if (problem.time_notation == TimeNotation::kNumber || !(time >= 0 && time < kLastClockTime)) {
    return number_text(time, decimals_for(detail));
  }
  const std::int64_t total =
      detail == Detail::kRounded ? 60 * std::llround(time) : std::llround(60 * time);
  const std::int64_t day = total / kSecondsPerDay;
  const std::int64_t hour = total % kSecondsPerDay / 3600;
  std::string rest = fmt::format(":{:02}", total % 3600 / 60);
  const bool timestamp = problem.time_notation == TimeNotation::kTimestamp;
  if (total % 60 != 0 || (timestamp && detail == Detail::kFull)) {
    rest += fmt::format(":{:02}", total % 60);
  }
  if (timestamp) {
    return fmt::format("{}T{:02}{}{}", date_text(problem.first_day, day), hour, rest,
                       problem.time_zone);
  }
  const std::string later = day > 0 ? fmt::format(" +{}d", day) : "";
  if (problem.time_notation == TimeNotation::kClock24) {
    return fmt::format("{:02}{}{}", hour, rest, later);
  }
  return fmt::format("{}{} {}{}", (hour + 11) % 12 + 1, rest, hour < 12 ? "AM" : "PM", later);
}

std::string duration_text(const Problem& problem, double duration, Detail detail) {
  if (problem.time_notation == TimeNotation::kNumber) {
    return number_text(duration, decimals_for(detail));
  }
  return number_text(duration, detail == Detail::kRounded ? 0 : decimals_for(detail)) + " min";
}

std::string distance_text(const Problem& problem, double distance, Detail detail) {
  const bool given = !problem.distances.empty() || !problem.links.empty() ||
                     std::ranges::any_of(problem.vehicles,
                                         [](const Vehicle& it) { return !it.distances.empty(); });
  const bool in_km = problem.time_notation != TimeNotation::kNumber && problem.speed;
  return number_text(distance, decimals_for(detail)) +
         (in_km || (problem.geographic && !given) ? " km" : "");
}

}  // namespace routeproof
