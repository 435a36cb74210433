#pragma once

#include <optional>

#include "routeproof/result.hpp"

namespace routeproof::cli {

/// Shows progress on standard error: one line that is rewritten on a terminal, and erased at the
/// end; plain lines in a log.
class ProgressDisplay {
 public:
  ProgressDisplay();
  ~ProgressDisplay();
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;

  void show(const Progress& progress);
  /// Ends a log with the final figures.
  void finish(const Result& result);

 private:
  [[nodiscard]] bool is_due(const Progress& progress) const;
  void print(const Progress& progress);

  bool live_;
  Progress latest_;
  std::optional<Progress> shown_;
};

}  // namespace routeproof::cli
