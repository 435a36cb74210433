#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>

#include "search/search.hpp"

namespace routeproof {

/// This process's threads as a cluster: once the tree is wide, a subtree each keeps them busier
/// than sharing the work within a node.
class ThreadCluster : public Cluster {
 public:
  ThreadCluster(const Instance& instance, const SearchRequest& request);
  ~ThreadCluster() override;
  ThreadCluster(const ThreadCluster&) = delete;
  ThreadCluster& operator=(const ThreadCluster&) = delete;

  int slots() override { return slots_; }
  void submit(std::int64_t task, const std::string& bytes) override;
  std::vector<Done> collect() override;

 private:
  void serve();

  const Instance& instance_;
  SearchRequest request_;
  int slots_;
  std::atomic<bool> closing_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::pair<std::int64_t, std::string>> waiting_;
  std::vector<Done> done_;
  std::exception_ptr failure_;
  std::vector<std::thread> threads_;
};

}  // namespace routeproof
