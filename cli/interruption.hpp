#pragma once

#include <atomic>
#include <csignal>

namespace routeproof::cli {

/// While it lives, SIGINT and SIGTERM raise a flag instead of ending the process. Another signal,
/// a second or more after the first, does end it.
class Interruption {
 public:
  Interruption();
  ~Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;

  [[nodiscard]] static const std::atomic<bool>& flag();

 private:
  struct sigaction on_interrupt_ {};
  struct sigaction on_terminate_ {};
};

}  // namespace routeproof::cli
