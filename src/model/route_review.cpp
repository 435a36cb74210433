#include "model/route_review.hpp"

#include <fmt/core.h>

#include <utility>

#include "model/lookup.hpp"
#include "model/notation.hpp"
#include "model/timing.hpp"
#include "routeproof/error.hpp"

namespace routeproof {
namespace {

class RouteReviewer {
 public:
  RouteReviewer(const Problem& problem, const ScaledProblem& scaled, const Route& route)
      : problem_(problem),
        instance_(scaled.instance),
        measures_(scaled.measures),
        route_(route),
        vehicle_(fleet_of(problem)[route.type]),
        type_(scaled.instance.types[route.type]),
        name_(in_quotes(vehicle_name(problem, route.type))),
        review_{{{}, Journey(type_)}, {}} {}

  RouteReview run() {
    check_customers();
    check_loads();
    if (auto itinerary = cheapest_itinerary(instance_, type_, route_.customers)) {
      review_.itinerary = std::move(*itinerary);
    } else {
      drive_fastest();
      check_limits();
    }
    return std::move(review_);
  }

 private:
  template <class... Figures>
  void violation(fmt::format_string<Figures...> text, Figures&&... figures) {
    review_.violations.push_back(fmt::format(text, std::forward<Figures>(figures)...));
  }

  [[nodiscard]] std::string at(Time time) const {
    return time_text(problem_, measures_.user_time(time));
  }

  [[nodiscard]] std::string lasting(Time duration) const {
    return duration_text(problem_, measures_.user_duration(duration));
  }

  void check_customers() {
    for (const int customer : route_.customers) {
      if (type_.serves[customer]) continue;
      violation("{} may not be served by vehicle type {}",
                in_quotes(problem_.customers[customer].id), name_);
    }
    if (vehicle_.max_stops && route_.customers.size() > *vehicle_.max_stops) {
      violation("it makes {}, and the limit of {} is {}", counted(route_.customers.size(), "stop"),
                name_, *vehicle_.max_stops);
    }
  }

  void check_loads() {
    for (int dimension = 0; dimension < instance_.load_dimensions; ++dimension) {
      Wide load = 0;
      for (const int customer : route_.customers) {
        load += instance_.customers[customer].demand[dimension];
      }
      if (capped(load) <= type_.capacity[dimension]) continue;
      violation("its load is {}{}, and the capacity of {} is {}",
                number_text(measures_.user_load(capped(load), dimension)),
                dimension_text(instance_, dimension), name_,
                number_text(vehicle_.capacity[dimension]));
    }
  }

  /// No choice of roads and windows is earlier anywhere, so what is late here cannot be helped.
  void drive_fastest() {
    Journey& journey = review_.itinerary.whole;
    if (type_.departure.open > type_.departure.close) {
      violation("{} cannot leave: its shift is outside the hours of its depot", name_);
      journey.last_departure = journey.earliest;
    }
    int from = type_.start;
    for (const int customer : route_.customers) {
      const int to = instance_.place_of(customer);
      drive(std::exchange(from, to), to, scaled_windows(problem_.customers[customer], measures_),
            instance_.customers[customer].service);
    }
    drive(from, type_.end, {scaled_window(window_at(problem_, vehicle_, type_.end), measures_)}, 0);
  }

  void drive(int from, int to, const std::vector<Interval>& windows, Time service) {
    Journey& journey = review_.itinerary.whole;
    const Road road = fastest_road(from, to);
    const Time arrival = journey.earliest + road.duration;
    Interval window = *std::find_if(windows.begin(), windows.end() - 1,
                                    [&](const Interval& it) { return arrival <= it.close; });
    const Time start = std::max(arrival, window.open);
    if (start > window.close) report_late(to, start, window.close);
    window.close = std::max(window.close, start);
    journey.extend(type_, road, window, service);
    review_.itinerary.legs.push_back({road, window});
    if (std::max({journey.earliest, journey.cost, journey.distance}) > kNoLimit / 2) {
      throw InputError("a route of the plan is too long to be measured");
    }
  }

  Road fastest_road(int from, int to) {
    std::optional<Road> fastest;
    type_.for_each_road(from, to, [&](const Road& road) {
      if (!fastest || road.duration < fastest->duration) fastest = road;
    });
    if (fastest) return *fastest;
    violation("there is no road from {} to {}", in_quotes(place_id(problem_, from)),
              in_quotes(place_id(problem_, to)));
    review_.drivable = false;
    return {};
  }

  void report_late(int place, Time start, Time close) {
    if (place >= instance_.depots) {
      violation("it reaches {} at {}, which is {} after it closes at {}",
                in_quotes(place_id(problem_, place)), at(start), lasting(start - close), at(close));
    } else {
      violation("it ends at {}, which is {} after the latest end, {}", at(start),
                lasting(start - close), at(close));
    }
  }

  void check_limits() {
    const Journey& journey = review_.itinerary.whole;
    if (journey.duration() > type_.max_duration) {
      violation("it lasts {} with the best departure, and the limit of {} is {}",
                lasting(journey.duration()), name_, lasting(type_.max_duration));
    }
    if (journey.distance > type_.max_distance) {
      violation("its distance is {}, and the limit of {} is {}",
                distance_text(problem_, measures_.user_distance(journey.distance)), name_,
                distance_text(problem_, vehicle_.max_distance));
    }
  }

  const Problem& problem_;
  const Instance& instance_;
  const Measures& measures_;
  const Route& route_;
  const Vehicle& vehicle_;
  const VehicleType& type_;
  const std::string name_;
  RouteReview review_;
};

}  // namespace

RouteReview review_route(const Problem& problem, const ScaledProblem& scaled, const Route& route) {
  return RouteReviewer(problem, scaled, route).run();
}

std::string dimension_text(const Instance& instance, int dimension) {
  return instance.load_dimensions > 1 ? fmt::format(" in load dimension {}", dimension + 1) : "";
}

}  // namespace routeproof
