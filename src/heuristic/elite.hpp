#pragma once

#include <vector>

#include "model/solution.hpp"

namespace routeproof::heuristic {

/// A few good plans that differ from each other, cheapest first.
class Elite {
 public:
  /// Two plans are alike if at most `min_difference` customers have other neighbours in them.
  Elite(int customers, int capacity, int min_difference)
      : customers_(customers), capacity_(capacity), min_difference_(min_difference) {}

  /// Admits the plan unless a cheaper one is like it, and drops the dearer ones that are.
  void add(const Solution& solution);
  void clear() { members_.clear(); }

  /// Whether the customer has other neighbours in the two plans of these ranks.
  [[nodiscard]] bool differ_at(int customer, int one, int other) const {
    return members_[one].links[customer] != members_[other].links[customer];
  }

  [[nodiscard]] int size() const { return static_cast<int>(members_.size()); }
  [[nodiscard]] const Solution& operator[](int rank) const { return members_[rank].solution; }

 private:
  struct Member {
    Solution solution;
    /// By customer: a code of the two stops beside it, whichever way the route is driven.
    std::vector<std::uint64_t> links;
  };

  [[nodiscard]] bool alike(const Member& one, const Member& other) const;

  int customers_;
  int capacity_;
  int min_difference_;
  std::vector<Member> members_;
};

}  // namespace routeproof::heuristic
