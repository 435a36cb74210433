#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace routeproof {

/// Runs tasks elsewhere, each through `run_task`. Lost workers are its own business: in the end
/// each task gives one result, or else the cluster has the search stop.
class Cluster {
 public:
  struct Done {
    std::int64_t task = 0;
    std::string result;
  };

  virtual ~Cluster() = default;

  /// How many tasks can run at once, as of now.
  virtual int slots() = 0;
  virtual void submit(std::int64_t task, const std::string& bytes) = 0;
  /// Waits a moment at most, so that the search can be stopped.
  virtual std::vector<Done> collect() = 0;
};

}  // namespace routeproof
