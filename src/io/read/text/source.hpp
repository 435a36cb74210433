#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace routeproof::read {

/// A file's decoded text, and what was found wrong with it.
///
/// A place in the file is a view into `text()`, so readers carry no line numbers about: they are
/// counted when an error is reported. Any other view stands for the file as a whole.
class Source {
 public:
  Source(std::string bytes, std::string name, const std::string& encoding);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  /// Reads the file at `path`; "-" is standard input.
  static std::unique_ptr<Source> open(const std::string& path, const std::string& encoding);

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::size_t line_of(std::string_view at) const;

  /// Records an error, so that reading can go on to find others. Throws once there are too many.
  void error(std::string_view at, const std::string& message);
  /// Records an error that reading cannot go on from, and throws.
  [[noreturn]] void fail(std::string_view at, const std::string& message);
  /// Throws an `InputError` with every error so far, if there is any.
  void throw_if_errors() const;
  [[nodiscard]] bool has_errors() const { return !errors_.empty(); }

  /// Records something that outputs must state. Repeats are dropped.
  void assume(std::string assumption);
  [[nodiscard]] const std::vector<std::string>& assumptions() const { return assumptions_; }

 private:
  struct Error {
    std::size_t offset;
    std::string message;
  };

  [[nodiscard]] std::size_t offset_of(std::string_view at) const;
  [[nodiscard]] std::string place(std::size_t offset) const;
  [[nodiscard]] std::string report() const;

  std::string name_;
  std::string text_;
  std::vector<Error> errors_;
  std::vector<std::string> assumptions_;
};

}  // namespace routeproof::read
