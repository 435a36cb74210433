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

}  // namespace

Interruption::Interruption() {
  requested = false;
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, &on_interrupt_);
  sigaction(SIGTERM, &action, &on_terminate_);
}

Interruption::~Interruption() {
  sigaction(SIGINT, &on_interrupt_, nullptr);
  sigaction(SIGTERM, &on_terminate_, nullptr);
}

const std::atomic<bool>& Interruption::flag() {
  return requested;
}

}  // namespace routeproof::cli
