#pragma once

#include <string>

namespace routeproof::read {

struct DecodedText {
  std::string text;        ///< UTF-8, with "\n" line ends.
  std::string assumption;  ///< Set when the encoding had to be guessed.
};

/// Decodes a file. `encoding` applies only to bytes that are not Unicode. Throws `InputError`.
DecodedText decode(std::string bytes, const std::string& name, const std::string& encoding);

}  // namespace routeproof::read
