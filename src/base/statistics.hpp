#pragma once

#include <map>
#include <string>
#include <string_view>

#include "base/stop.hpp"

namespace routeproof {

/// Counts and times by name. Nothing in the search reads them.
class Statistics {
 public:
  void add(std::string_view name, double amount = 1) { figures_[std::string(name)] += amount; }

  [[nodiscard]] const std::map<std::string, double>& figures() const { return figures_; }

  /// Adds its lifetime to "seconds.PART", less that of the timers started within it.
  class Timer {
   public:
    Timer(Statistics& statistics, std::string_view part)
        : statistics_(statistics), part_(part), timed_before_(statistics.timed_) {}
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;

    ~Timer() {
      const double own = watch_.seconds() - (statistics_.timed_ - timed_before_);
      statistics_.timed_ += own;
      statistics_.add("seconds." + std::string(part_), own);
    }

   private:
    Statistics& statistics_;
    std::string_view part_;
    double timed_before_;
    Stopwatch watch_;
  };

 private:
  std::map<std::string, double> figures_;
  double timed_ = 0;
};

}  // namespace routeproof
