#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace routeproof::checkpoint {

/// A checksum against accidents, not against forgery. A change within one word always shows.
std::uint64_t digest(std::string_view bytes, std::uint64_t seed = 0);

/// Turns numbers into bytes that are the same on every platform.
class Encoder {
 public:
  /// Seven bits to a byte, with the sign in the lowest, so that small numbers are short.
  void number(std::int64_t value);
  void count(std::size_t value) { number(static_cast<std::int64_t>(value)); }
  void flag(bool value) { number(value ? 1 : 0); }
  void word(std::uint64_t value);
  void real(double value);
  void flags(const std::vector<bool>& values);
  void raw(std::string_view bytes) { bytes_ += bytes; }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

/// Reads what an `Encoder` wrote. Throws `InputError` at anything out of range.
class Decoder {
 public:
  /// `context` begins each message.
  Decoder(std::string_view bytes, std::string context)
      : rest_(bytes), context_(std::move(context)) {}

  std::int64_t number(const char* what, std::int64_t least, std::int64_t most);
  int small(const char* what, int least, int most) {
    return static_cast<int>(number(what, least, most));
  }
  int index(const char* what, std::size_t size) {
    return small(what, 0, static_cast<int>(size) - 1);
  }
  /// Of items that each take a byte or more.
  std::size_t count(const char* what);
  bool flag() { return number("a flag", 0, 1) == 1; }
  std::uint64_t word();
  double real();
  std::vector<bool> flags(std::size_t size);
  std::string_view raw(std::size_t size);

  [[nodiscard]] std::string_view rest() const { return rest_; }
  void require(bool holds, const char* what) const;
  [[noreturn]] void refuse(const std::string& reason) const;

 private:
  std::string_view rest_;
  std::string context_;
};

}  // namespace routeproof::checkpoint
