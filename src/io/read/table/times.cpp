#include "io/read/table/times.hpp"

#include <fmt/core.h>

#include "io/read/text/strings.hpp"

namespace routeproof::read {
namespace {

constexpr auto kNone = std::string_view::npos;
constexpr std::size_t kLongestWindowCell = 4096;

struct Span {
  std::string_view whole;
  std::optional<std::pair<std::string_view, std::string_view>> ends;
};

Span split_span(std::string_view text) {
  for (const std::string_view mark : {" - ", " to ", "\xE2\x80\x93", "\xE2\x80\x94", "/", "-"}) {
    const std::size_t at = text.find(mark);
    if (at == kNone || at != text.rfind(mark)) continue;
    const auto open = trim(text.substr(0, at));
    const auto close = trim(text.substr(at + mark.size()));
    if (!open.empty() && !close.empty()) return {text, std::pair(open, close)};
  }
  return {text, std::nullopt};
}

/// The windows in a cell such as "9:00-12:00; 14:00-17:00".
std::vector<Span> spans_in(std::string_view text) {
  if (says_nothing(text)) return {};
  if (text.size() > kLongestWindowCell) return {{text, std::nullopt}};
  const std::size_t at = text.find_first_of(";|\n");
  // A comma is a decimal mark if the cell reads as one window.
  if (at == kNone && split_span(text).ends) return {split_span(text)};
  std::vector<Span> spans;
  for (const auto part : split(text, at == kNone ? ',' : text[at]))
    spans.push_back(split_span(trim(part)));
  return spans;
}

bool looks_like_hhmm(std::string_view text) {
  return text.size() == 4 && text[0] == '0' && text[1] != '0' &&
         std::ranges::all_of(text, is_digit);
}

}  // namespace

void observe_windows(const Table& table, Clock& clock) {
  for (std::size_t row = 0; row < table.size(); ++row) {
    for (const auto* field : {"window_start", "window_end"}) {
      for (const Column* column : table.columns(field)) clock.observe(table.cell(row, column).text);
    }
    for (const Column* column : table.columns("window")) {
      for (const Span& span : spans_in(table.cell(row, column).text)) {
        if (!span.ends) continue;
        clock.observe(span.ends->first);
        clock.observe(span.ends->second);
      }
    }
  }
}

TableTimes::TableTimes(Table& table, const Clock& clock, bool in_minutes)
    : table_(table),
      clock_(clock),
      in_minutes_(in_minutes),
      starts_(table.columns("window_start")),
      ends_(table.columns("window_end")) {
  const std::size_t pairs = std::max(starts_.size(), ends_.size());
  // Further windows must be numbered, or "due date" beside "latest" would become an alternative.
  const auto numbered = [](const Column* c) {
    return c->chosen || c->header.find_first_of("0123456789") != kNone;
  };
  for (const auto* side : {&starts_, &ends_}) {
    if (pairs < 2 || (side->size() == pairs && std::ranges::count_if(*side, numbered) + 1 >= pairs))
      continue;
    table.source().fail(table.header_place(),
                        "the columns for windows' starts and ends do not pair up; number further "
                        "windows, as in tw_start2 and tw_end2, or choose with --column "
                        "window_start=HEADER and --column window_end=HEADER");
  }
  if (pairs > 0 && table.has("window")) {
    table.source().fail(
        table.column("window")->header,
        fmt::format(
            "{} gives windows, and so do the columns for their starts and ends; remove one kind",
            label(*table.column("window"))));
  }
  starts_.resize(pairs);
  ends_.resize(pairs);
}

double TableTimes::scale(const Column& column) {
  const double minutes = minutes_per(column.unit);
  if (minutes == 0) return 1;
  if (in_minutes_) return minutes;
  if (first_with_unit_ == nullptr) first_with_unit_ = &column;
  if (minutes_per(first_with_unit_->unit) != minutes) {
    table_.source().fail(
        column.header,
        fmt::format(
            "{} and {} are in different units; give all times in the unit of the driving times",
            label(*first_with_unit_), label(column)));
  }
  return 1;
}

double TableTimes::time(std::string_view text, const Column* column, Range range) {
  if (says_nothing(text)) return range == Range::kLimit ? kUnlimited : 0;
  if (clock_.in_use()) return clock_.read(table_.source(), text, text, label(*column));
  if (looks_like_hhmm(text) || contains(text, ":")) {
    table_.source().error(
        text,
        fmt::format(
            "{}: {} is neither a plain number nor a time; write 09:30, 9:30 AM or 2030-07-04T09:30",
            label(*column), quote(text)));
    return std::numeric_limits<double>::quiet_NaN();
  }
  return table_.numbers().read(text, label(*column), range) * scale(*column);
}

Window TableTimes::window(std::string_view open, std::string_view close, const Column* opens,
                          const Column* closes) {
  const Window window{time(open, opens, Range::kAmount), time(close, closes, Range::kLimit)};
  if (window.open > window.close) {
    table_.source().error(
        close,
        fmt::format("the window closes at {} before it opens at {}; give the earlier time first{}",
                    quote(close), quote(open),
                    clock_.in_use() ? ", and write 2 AM of the next day as 26:00" : ""));
  }
  return window;
}

std::vector<Window> TableTimes::windows(std::size_t row) {
  std::vector<Window> windows;
  for (std::size_t i = 0; i < starts_.size(); ++i) {
    const auto open = table_.cell(row, starts_[i]).text;
    const auto close = table_.cell(row, ends_[i]).text;
    if (!says_nothing(open) || !says_nothing(close))
      windows.push_back(window(open, close, starts_[i], ends_[i]));
  }
  for (const Column* column : table_.columns("window")) {
    for (const Span& span : spans_in(table_.cell(row, column).text)) {
      if (span.ends) {
        windows.push_back(window(span.ends->first, span.ends->second, column, column));
      } else {
        table_.source().error(span.whole,
                              fmt::format("{}: {} is not a window; write it as 09:00-12:00",
                                          label(*column), quote(span.whole)));
      }
    }
  }
  return windows;
}

std::optional<double> TableTimes::length(std::size_t row, const Column* column, Range range) {
  const auto text = table_.cell(row, column).text;
  if (in_minutes_ && starts_number(text)) {
    const auto figure = text.substr(0, text.find_first_not_of("0123456789.,"));
    const double unit = minutes_per(simplified(text.substr(figure.size())));
    if (unit > 0) return table_.numbers().read(figure, label(*column), range) * unit;
    const auto moment = parse_moment(text);
    if (moment && moment->notation == TimeNotation::kClock24 && column->unit != "mmss") {
      table_.source().assume("A length of time such as 0:15 is hours and minutes.");
      return moment->minutes;
    }
  }
  const auto value = table_.number(row, column, range);
  return value ? std::optional(*value * scale(*column)) : std::nullopt;
}

}  // namespace routeproof::read
