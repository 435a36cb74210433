#include "io/write/escape.hpp"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <cstdint>

namespace routeproof::write {
namespace {

struct Character {
  std::uint32_t code = 0;
  int bytes = 0;  ///< 0 if the text does not start with valid UTF-8.
};

Character first_character(std::string_view text) {
  constexpr std::array<std::uint32_t, 5> kLeastCode{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text.front());
  const int bytes = std::countl_one(lead);
  if (bytes == 0) return {lead, 1};
  if (bytes == 1 || bytes > 4 || bytes > text.size()) return {};
  std::uint32_t code = lead & (0x7FU >> bytes);
  for (const char next : text.substr(1, bytes - 1)) {
    if ((next & 0xC0) != 0x80) return {};
    code = code << 6 | (next & 0x3F);
  }
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < kLeastCode[bytes] || code > 0x10FFFF || surrogate) return {};
  return {code, bytes};
}

bool is_control(std::uint32_t code) {
  const auto within = [&](std::uint32_t low, std::uint32_t high) {
    return code >= low && code <= high;
  };
  // After the control codes proper: line separators, changes of direction, and what XML forbids.
  return code < 0x20 || within(0x7F, 0x9F) || within(0x2028, 0x202E) || within(0x2066, 0x2069) ||
         within(0xFFFE, 0xFFFF);
}

std::string spelled_out(std::string_view text, bool keep_lines) {
  std::string safe;
  while (!text.empty()) {
    const auto [code, bytes] = first_character(text);
    if (bytes > 0 && (!is_control(code) || (keep_lines && code == '\n'))) {
      safe += text.substr(0, bytes);
    } else if (bytes > 1) {
      safe += fmt::format("\\u{:04x}", code);
    } else {
      safe += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    }
    text.remove_prefix(bytes > 0 ? bytes : 1);
  }
  return safe;
}

}  // namespace

std::string printable(std::string_view text) {
  return spelled_out(text, false);
}

std::string printable_lines(std::string_view text) {
  return spelled_out(text, true);
}

std::string markup_text(std::string_view text) {
  std::string safe;
  for (const char next : printable(text)) {
    switch (next) {
      case '&':
        safe += "&amp;";
        break;
      case '<':
        safe += "&lt;";
        break;
      case '>':
        safe += "&gt;";
        break;
      case '"':
        safe += "&quot;";
        break;
      case '\'':
        safe += "&#39;";
        break;
      default:
        safe += next;
    }
  }
  return safe;
}

std::string csv_text(std::string_view text) {
  std::string cell = printable(text);
  const std::size_t first = cell.find_first_not_of(' ');
  if (first != std::string::npos && cell.find_first_of("=+-@") == first) cell = '\'' + cell;
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  std::string enclosed = "\"";
  for (const char next : cell) enclosed.append(next == '"' ? 2 : 1, next);
  return enclosed + '"';
}

}  // namespace routeproof::write
