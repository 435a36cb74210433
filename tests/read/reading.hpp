#pragma once

// What the tests of the readers share.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "read/outline.hpp"
#include "routeproof/read.hpp"
#include "support/paths.hpp"
#include "support/scratch_folder.hpp"

namespace routeproof::testing {

using ::testing::HasSubstr;

inline std::string sample_path(const std::string& name) {
  return source_dir() / "tests/read/samples" / name;
}

inline std::string contents(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

inline std::string sample(const std::string& name) {
  return contents(sample_path(name));
}

/// Replaces every `from`, which must occur.
inline std::string with(std::string text, const std::string& from, const std::string& to) {
  EXPECT_THAT(text, HasSubstr(from));
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline Plan parse_plan(const std::string& text, const Problem& problem) {
  return read_plan(ScratchFolder().write("plan", text), problem);
}

inline Problem parse(const std::string& text, const ReadOptions& options = {}) {
  return parse_problem(text, "f", options);
}

template <typename Action>
std::string error_from(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

inline std::string error_of(const std::string& text, const ReadOptions& options = {}) {
  return error_from([&] { parse(text, options); });
}

inline std::string stated(const Problem& problem) {
  return fmt::format("{}", fmt::join(problem.assumptions, "\n"));
}

/// A change to a sample, and a part of what must come of it.
struct Edit {
  std::string from;
  std::string to;
  std::string expected;
};

inline void expect_errors(const std::string& text, const std::vector<Edit>& edits) {
  for (const auto& [from, to, expected] : edits) {
    EXPECT_THAT(error_of(with(text, from, to)), HasSubstr(expected)) << to;
  }
}

}  // namespace routeproof::testing
