#pragma once

#include <string_view>

#include "io/read/text/numbers.hpp"
#include "io/read/text/source.hpp"
#include "io/read/text/strings.hpp"

namespace routeproof::read {

/// Strips spaces, and the quotes and empty cells that a spreadsheet leaves around a line.
std::string_view trim_padding(std::string_view text);

/// Walks the lines of a text, skipping those that are blank or "#" comments.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) { advance(); }

  [[nodiscard]] bool done() const { return line_.empty(); }
  /// The current line, without padding. At the end it is empty, and marks the end of the text.
  [[nodiscard]] std::string_view peek() const { return line_; }
  std::string_view take();

 private:
  void advance();

  std::string_view rest_;
  std::string_view line_;
};

/// Walks the words of a line. Spaces, semicolons and quotes separate them, and so do commas in a
/// line where they cannot be decimal marks.
class Words {
 public:
  explicit Words(std::string_view line);
  /// The next word; empty at the end.
  std::string_view take();

 private:
  [[nodiscard]] std::size_t separator_length(std::string_view text) const;

  std::string_view rest_;
  bool commas_separate_ = false;
};

/// A line's words. It stops one past `kMaxColumns`, which is more than any row may have.
Names words_of(std::string_view line);

/// A reader that has observed every word of the source.
NumberReader word_numbers(Source& source);

/// Reports a row that does not have `count` words. `layout` says what they should be.
bool has_words(Source& source, std::string_view line, const Names& words, std::size_t count,
               std::string_view layout);

/// States that a line is skipped as a title.
void note_title(Source& source, std::string_view line);

// For formats that are nothing but rows of figures, below a title or two:

/// Whether the first two rows of figures have so many words.
bool begins_with_rows(std::string_view text, std::size_t first, std::size_t second);
void skip_titles(Source& source, Lines& lines);
/// The next line's words; none, with an error, unless there are `count`. Throws at the text's end.
Names take_row(Source& source, Lines& lines, std::size_t count, std::string_view layout);
void expect_end(Source& source, const Lines& lines);

}  // namespace routeproof::read
