#pragma once

#include <atomic>
#include <csignal>

namespace routeproof::cli {

/// Gives a signal this handler for as long as it lives.
class SignalHandling {
 public:
  using Handler = void (*)(int);

  SignalHandling(int signal, Handler handler);
  ~SignalHandling();
  SignalHandling(const SignalHandling&) = delete;
  SignalHandling& operator=(const SignalHandling&) = delete;

 private:
  int signal_;
  struct sigaction before_ {};
};

/// While it lives, SIGINT, SIGTERM and SIGHUP raise a flag instead of ending the process. Another
/// signal, a second or more after the first, does end it.
class Interruption {
 public:
  Interruption();
  ~Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;

  [[nodiscard]] static const std::atomic<bool>& flag();

 private:
  SignalHandling on_interrupt_;
  SignalHandling on_terminate_;
  SignalHandling on_hang_up_;
};

}  // namespace routeproof::cli
