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
  /// `threads` counts the owner's. A thread with no task calls `pastime`, which should return
  /// within a fraction of a millisecond, and say whether it did anything.
  Workers(int threads, std::function<bool()> pastime);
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

  std::function<bool()> pastime_;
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
