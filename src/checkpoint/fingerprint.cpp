#include "checkpoint/fingerprint.hpp"

#include "base/random.hpp"

namespace routeproof::checkpoint {
namespace {

struct Fingerprint {
  std::uint64_t value = 0;

  template <class... Numbers>
  void add(Numbers... numbers) {
    ((value = scramble(value + 1 + static_cast<std::uint64_t>(numbers))), ...);
  }

  template <class Number>
  void add_all(const std::vector<Number>& numbers) {
    add(numbers.size());
    for (const Number number : numbers) add(number);
  }
};

void add_type(Fingerprint& sum, const VehicleType& type) {
  sum.add(type.start, type.end, type.min_count, type.max_count, type.departure.open,
          type.departure.close, type.arrival.open, type.arrival.close, type.max_duration,
          type.max_distance, type.max_stops, type.fixed_cost, type.distance_rate, type.time_rate);
  sum.add_all(type.capacity);
  sum.add_all(type.serves);
  for (int from = 0; from < type.network->places; ++from) {
    for (int to = 0; to < type.network->places; ++to) {
      type.for_each_road(from, to, [&](const Road& road) {
        sum.add(type.network->cell(from, to), road.distance, road.duration, road.toll);
      });
    }
  }
}

}  // namespace

std::uint64_t fingerprint(const Instance& instance) {
  Fingerprint sum;
  sum.add(instance.depots, instance.customer_count(), instance.type_count(), instance.min_routes,
          instance.max_routes, instance.route_surcharge);
  for (const Site& site : instance.customers) {
    sum.add_all(site.demand);
    sum.add(site.service, site.request, site.windows.size());
    for (const Interval& window : site.windows) sum.add(window.open, window.close);
  }
  for (const Request& request : instance.requests) sum.add(request.penalty.value_or(-1));
  for (const VehicleType& type : instance.types) add_type(sum, type);
  return sum.value;
}

std::uint64_t fingerprint(const Formulation& formulation) {
  Fingerprint sum;
  for (const Graph& graph : formulation.graphs) {
    sum.add(graph.resources.size(), graph.arcs.size(), graph.duration.has_value());
    for (const Resource& resource : graph.resources) {
      sum.add(resource.kind, resource.dimension, resource.horizon, resource.dispensable);
    }
    for (const Arc& arc : graph.arcs) sum.add(arc.tail, arc.head, arc.cost);
    for (const Usage& usage : graph.usages) sum.add(usage.low, usage.high, usage.use);
  }
  return sum.value;
}

}  // namespace routeproof::checkpoint
