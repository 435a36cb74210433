#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace routeproof::read {

using Names = std::vector<std::string_view>;

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Whether the byte is not the first of its UTF-8 character.
constexpr bool is_continuation(char c) {
  return (static_cast<unsigned char>(c) & 0xC0) == 0x80;
}

constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Whether `name` is in `list`, whose entries are separated by single spaces.
bool is_one_of(std::string_view name, std::string_view list);
/// Whether any entry of such a list occurs within `text`.
bool contains_any(std::string_view text, std::string_view list);
Names split(std::string_view text, char separator);

/// The bytes of the space, no-break space or invisible mark that `text` starts with; else 0.
std::size_t space_length(std::string_view text);
std::string_view trim(std::string_view text);
std::string upper(std::string_view text);
/// Lower case, without ASCII spaces and punctuation: "Ready Time" and "ready_time" agree.
std::string simplified(std::string_view text);

/// The user's text for a message: in quotes, shortened, with control codes spelled out.
std::string quote(std::string_view text);
/// The first few of the texts, each quoted.
std::string quote_list(const Names& texts);
/// The known name that `name` looks like a slip for; else empty.
std::string_view nearest_name(std::string_view name, const Names& known);
/// "did you mean ...?", or else the list of what is known.
std::string suggestion(std::string_view name, const Names& known);

}  // namespace routeproof::read
