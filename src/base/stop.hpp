#pragma once

#include <chrono>
#include <functional>
#include <utility>

namespace routeproof {

/// Thrown to unwind the search when it must stop. All that was proven before it still holds.
struct Stopped {};

/// Tells long loops when to give up. It only ever stops the search, and never steers it.
class StopSignal {
 public:
  StopSignal() = default;
  explicit StopSignal(std::function<bool()> should_stop) : should_stop_(std::move(should_stop)) {}

  /// Costs about as much as reading the clock: ask every millisecond or so, not every step.
  [[nodiscard]] bool requested() const { return should_stop_ && should_stop_(); }

  void throw_if_requested() const {
    if (requested()) throw Stopped{};
  }

 private:
  std::function<bool()> should_stop_;
};

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace routeproof
