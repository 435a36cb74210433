#pragma once

#include <span>
#include <vector>

#include "heuristic/search_data.hpp"
#include "model/solution.hpp"

namespace routeproof::heuristic {

struct Stop {
  int place = 0;
  double onward = 0;       ///< The price of the leg to the next stop.
  Time drive = 0;          ///< The time of that leg.
  Time leave = 0;          ///< The earliest that the vehicle can drive on.
  Time latest = kNoLimit;  ///< The latest that it may arrive and still finish the route.
};

/// A route under construction, with what it takes to test an insertion in constant time. It may
/// be overloaded or use missing roads, at a price; every other rule is kept.
class Tour {
 public:
  Tour(SearchData& data, int type) : data_(&data) { assign(type, {}); }

  /// False if the route breaks a rule that has no price. It must then be assigned anew.
  bool assign(int type, std::span<const int> customers);

  /// Adds the customer after the stop at `position`. False as for `assign`; but windows are the
  /// caller's to test.
  bool insert(int position, int customer);

  [[nodiscard]] const Carrier& carrier() const { return *carrier_; }
  [[nodiscard]] int type() const { return carrier_->type; }
  /// The start, the customers and the end.
  [[nodiscard]] const std::vector<Stop>& stops() const { return stops_; }
  [[nodiscard]] int size() const { return static_cast<int>(stops_.size()) - 2; }
  [[nodiscard]] bool empty() const { return stops_.size() == 2; }
  [[nodiscard]] int customer(int index) const {
    return stops_[index + 1].place - data_->instance.depots;
  }
  /// Appends the customers from index `first` up to `last`.
  void copy_customers(int first, int last, std::vector<int>& to) const {
    for (int index = first; index < last; ++index) to.push_back(customer(index));
  }

  /// Of the legs that exist and of the vehicle; zero when empty.
  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] int missing_roads() const { return missing_roads_; }
  /// Driving and service.
  [[nodiscard]] Time busy_time() const { return busy_time_; }
  /// The load above capacity, in mean demands.
  [[nodiscard]] double overload() const { return overload_; }

  [[nodiscard]] double overload_with(const std::vector<Load>& demand) const {
    double overload = 0;
    for (std::size_t dimension = 0; dimension < room_.size(); ++dimension) {
      overload += static_cast<double>(std::max<Load>(0, demand[dimension] - room_[dimension])) *
                  data_->load_scale[dimension];
    }
    return overload;
  }

  /// What the tour would cost with another vehicle between the same depots, judged by the rates
  /// alone. Infinite if that vehicle could not carry the load and `more`, which may be empty.
  [[nodiscard]] double estimate_with(const Carrier& other, std::span<const Load> more) const;

 private:
  bool refresh();
  bool measure_legs();
  void take_load(int customer);
  void measure_overload();
  bool schedule();
  void reschedule_around(int index);
  bool ask_model();

  SearchData* data_;
  const Carrier* carrier_ = nullptr;
  std::vector<Stop> stops_;
  std::vector<Load> room_;  ///< Capacity less load, by dimension.
  Cost cost_ = 0;
  Time busy_time_ = 0;
  double overload_ = 0;
  int missing_roads_ = 0;
};

}  // namespace routeproof::heuristic
