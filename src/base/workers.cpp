#include "base/workers.hpp"

#include <utility>

#include "base/stop.hpp"

namespace routeproof {
namespace {

constexpr double kSpinSeconds = 2e-4;

}  // namespace

Workers::Workers(int threads, SideJob side_job) : side_job_(std::move(side_job)) {
  threads_.reserve(threads);
  try {
    for (int thread = 1; thread < threads; ++thread) {
      threads_.emplace_back([this, thread] { serve(thread); });
    }
  } catch (const std::exception&) {
    return;  // The threads that the system did allow are enough.
  }
}

Workers::~Workers() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  wake_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Workers::run(int count, const std::function<void(int, int)>& task) {
  task_ = &task;
  count_ = count;
  unfinished_ = count;
  unclaimed_ = count;
  if (sleepers_ > 0) {
    const std::lock_guard lock(mutex_);
    wake_.notify_all();
  }
  while (run_one(0)) continue;
  while (unfinished_ > 0) std::this_thread::yield();
  if (failed_.exchange(false)) std::rethrow_exception(std::exchange(failure_, nullptr));
}

/// The batch is read only after a task is claimed, and it stays until all tasks have finished.
bool Workers::run_one(int thread) {
  int left = unclaimed_;
  while (left > 0 && !unclaimed_.compare_exchange_weak(left, left - 1)) continue;
  if (left == 0) return false;
  try {
    if (!failed_) (*task_)(count_ - left, thread);
  } catch (...) {
    if (!failed_.exchange(true)) failure_ = std::current_exception();
  }
  --unfinished_;
  return true;
}

void Workers::serve(int thread) {
  Stopwatch since_task;
  while (!closing_) {
    if (side_job_(false)) continue;
    if (run_one(thread)) {
      since_task = {};
    } else if (since_task.seconds() < kSpinSeconds) {
      std::this_thread::yield();
    } else if (!side_job_(true)) {
      std::unique_lock lock(mutex_);
      ++sleepers_;
      wake_.wait_for(lock, std::chrono::milliseconds(2),
                     [&] { return closing_ || unclaimed_ > 0; });
      --sleepers_;
    }
  }
}

}  // namespace routeproof
