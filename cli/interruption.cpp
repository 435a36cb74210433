#include "interruption.hpp"

#include <cstdint>
#include <ctime>

namespace routeproof::cli {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<bool> requested;
std::atomic<std::int64_t> requested_at_ms;

void on_signal(int number) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t ms = std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
  if (!requested) {
    requested_at_ms = ms;
    requested = true;
  } else if (ms - requested_at_ms >= 1000) {
    // Sooner, it is the same request: `timeout` signals both the process and its group.
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

bool is_ignored(int signal) {
  struct sigaction action {};
  return sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

}  // namespace

SignalHandling::SignalHandling(int signal, Handler handler) : signal_(signal) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, &before_);
}

SignalHandling::~SignalHandling() {
  sigaction(signal_, &before_, nullptr);
}

Interruption::Interruption()
    : on_interrupt_(SIGINT, on_signal),
      on_terminate_(SIGTERM, on_signal),
      on_hang_up_(SIGHUP, is_ignored(SIGHUP) ? SIG_IGN : on_signal) {}  // As under `nohup`.

Interruption::~Interruption() {
  requested = false;
}

const std::atomic<bool>& Interruption::flag() {
  return requested;
}

}  // namespace routeproof::cli
