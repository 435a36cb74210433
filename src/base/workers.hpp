#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace routeproof {

/// Threads that help their owner with batches of tasks. A batch may last only a tenth of a
/// millisecond, so they spin for a moment before they turn to other things.
class Workers {
 public:
  /// A slice of other work, of a fraction of a millisecond. Unless the thread `is_idle`, only what
  /// comes before the owner's tasks. Says whether it did anything.
  using SideJob = std::function<bool(bool is_idle)>;

  /// `threads` counts the owner's.
  Workers(int threads, SideJob side_job);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  [[nodiscard]] int size() const { return static_cast<int>(threads_.size()) + 1; }

  /// Calls `task(index, thread)` for each index below `count`, and waits for all. The owner is
  /// thread 0. After an exception the rest are skipped, and it is thrown here.
  void run(int count, const std::function<void(int, int)>& task);

 private:
  bool run_one(int thread);
  void serve(int thread);

  SideJob side_job_;
  const std::function<void(int, int)>* task_ = nullptr;
  int count_ = 0;
  std::atomic<int> unclaimed_ = 0;
  std::atomic<int> unfinished_ = 0;
  std::atomic<bool> failed_ = false;
  std::exception_ptr failure_;
  std::atomic<bool> closing_ = false;
  std::atomic<int> sleepers_ = 0;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::vector<std::thread> threads_;
};

}  // namespace routeproof
