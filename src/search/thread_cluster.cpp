#include "search/thread_cluster.hpp"

#include <new>
#include <system_error>
#include <utility>

#include "search/task.hpp"

namespace routeproof {

ThreadCluster::ThreadCluster(const Instance& instance, const SearchRequest& request)
    : instance_(instance), slots_(request.threads) {
  request_.tuning = request.tuning;
  request_.seed = request.seed;
  request_.cutoff = request.cutoff;
  request_.memory_bytes = request.memory_bytes / 2 / slots_;
  request_.stop = StopSignal([this, stop = request.stop] { return closing_ || stop.requested(); });
}

ThreadCluster::~ThreadCluster() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadCluster::submit(std::int64_t task, const std::string& bytes) {
  try {
    if (threads_.size() < slots_) threads_.emplace_back([this] { serve(); });
  } catch (const std::system_error&) {
    if (threads_.empty()) throw std::bad_alloc();  // The run ends with what it has proven.
    slots_ = static_cast<int>(threads_.size());
  }
  const std::lock_guard lock(mutex_);
  waiting_.emplace_back(task, bytes);
  changed_.notify_all();
}

std::vector<Cluster::Done> ThreadCluster::collect() {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, std::chrono::milliseconds(20),
                    [&] { return !done_.empty() || failure_; });
  if (failure_) std::rethrow_exception(failure_);
  return std::exchange(done_, {});
}

void ThreadCluster::serve() {
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return closing_ || !waiting_.empty(); });
    if (closing_) return;
    const auto [task, bytes] = std::move(waiting_.front());
    waiting_.pop_front();
    lock.unlock();
    try {
      std::string result = search_task(instance_, request_, bytes);
      lock.lock();
      done_.push_back({task, std::move(result)});
    } catch (...) {
      if (!lock) lock.lock();
      failure_ = std::current_exception();
    }
    changed_.notify_all();
  }
}

}  // namespace routeproof
