#pragma once

#include <optional>
#include <string_view>

#include "io/read/text/source.hpp"
#include "routeproof/problem.hpp"

namespace routeproof::read {

/// What a figure may be.
enum class Range {
  kSigned,  ///< Within the limit on magnitude.
  kAmount,  ///< The same, and not negative.
  kLimit,   ///< Not negative; any size, since a huge limit is a common way to say "none".
  kLatitude,
  kLongitude,
};

/// A number as programs write it: a point for decimals, and no grouping.
std::optional<double> plain_number(std::string_view text);
/// A number as people write it, taking its last mark for the decimal one unless that repeats.
std::optional<double> loose_number(std::string_view text);
/// Whether the text begins as a number does.
bool starts_number(std::string_view text);

// These report what is wrong at `at`, under the name `field`, and return a stand-in.

/// The value if it is in range; else NaN, which no later comparison finds fault with.
double checked(Source& source, std::string_view at, std::string_view field, double value,
               Range range);
/// The value if it is a whole number from `least` to `most`; else nothing.
std::optional<int> checked_whole(Source& source, std::string_view at, std::string_view field,
                                 double value, int least, int most);
Window checked_window(Source& source, std::string_view at, double open, double close);

/// Reads numbers as people write them, with a decimal point or comma and with grouped thousands.
/// "1,234" can mean two things, and is settled by the file's other numbers or else refused.
class NumberReader {
 public:
  /// With `point_is_usual`, "1.234" has decimals unless the file shows otherwise.
  explicit NumberReader(Source& source, bool point_is_usual = true)
      : source_(source), point_is_usual_(point_is_usual) {}

  /// Takes note of the decimal mark that `text` shows, if any. Call it on all before reading any.
  void observe(std::string_view text);

  /// `text` is a view into the source. Errors give NaN.
  double read(std::string_view text, std::string_view field, Range range);
  std::optional<int> whole(std::string_view text, std::string_view field, int least, int most);
  Window window(std::string_view open, std::string_view close);

 private:
  std::optional<char> decimal_mark(std::string_view text, std::string_view field, Range range);

  Source& source_;
  bool point_is_usual_;
  bool seen_point_ = false;
  bool seen_comma_ = false;
};

}  // namespace routeproof::read
