#pragma once

#include <string>
#include <string_view>

// Users' text stays text in every output.
namespace routeproof::write {

/// Valid UTF-8 on one line: control codes, marks that reorder text and stray bytes are spelled out.
std::string printable(std::string_view text);

/// The same for a message of several lines.
std::string printable_lines(std::string_view text);

/// For the content and the attributes of HTML and SVG.
std::string markup_text(std::string_view text);

/// A cell that no spreadsheet takes for a formula.
std::string csv_text(std::string_view text);

}  // namespace routeproof::write
