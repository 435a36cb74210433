#include "heuristic/tour.hpp"

namespace routeproof::heuristic {

bool Tour::assign(int type, std::span<const int> customers) {
  carrier_ = &data_->carriers[type];
  const VehicleType& rules = *carrier_->rules;
  room_ = rules.capacity;
  stops_.resize(customers.size() + 2);
  stops_.front() = {.place = rules.start};
  stops_.back() = {.place = rules.end};
  if (data_->instance.timed) {
    stops_.front().leave = rules.departure.open;
    stops_.back().latest = rules.arrival.close;
  }
  bool allowed = size() <= rules.max_stops;
  for (int index = 0; index < size(); ++index) {
    stops_[index + 1] = {.place = data_->instance.place_of(customers[index])};
    take_load(customers[index]);
    allowed = allowed && rules.serves[customers[index]];
  }
  measure_overload();
  return refresh() && allowed;
}

bool Tour::insert(int position, int customer) {
  const bool was_empty = empty();
  const int place = data_->instance.place_of(customer);
  stops_.insert(stops_.begin() + position + 1, Stop{.place = place});
  take_load(customer);
  measure_overload();
  if (was_empty || !carrier_->plain || carrier_->limited) return refresh();

  Stop& before = stops_[position];
  const Leg in = carrier_->leg(before.place, place);
  const Leg out = carrier_->leg(place, stops_[position + 2].place);
  cost_ += in.cost + out.cost - static_cast<Cost>(before.onward);
  busy_time_ += in.time + data_->timings[place].service + out.time - before.drive;
  before.onward = static_cast<double>(in.cost);
  before.drive = in.time;
  stops_[position + 1].onward = static_cast<double>(out.cost);
  stops_[position + 1].drive = out.time;
  if (data_->instance.timed) reschedule_around(position + 1);
  data_->work += 40 + size();
  return true;
}

double Tour::estimate_with(const Carrier& other, std::span<const Load> more) const {
  const VehicleType& mine = *carrier_->rules;
  const VehicleType& theirs = *other.rules;
  if (theirs.start != mine.start || theirs.end != mine.end) return kInfinite;
  for (std::size_t dimension = 0; dimension < room_.size(); ++dimension) {
    const Load load = mine.capacity[dimension] - room_[dimension];
    if (load + (more.empty() ? 0 : more[dimension]) > theirs.capacity[dimension]) return kInfinite;
  }
  const double rate = static_cast<double>(std::max<Cost>(1, mine.distance_rate + mine.time_rate));
  const double driving = static_cast<double>(cost_ - carrier_->fixed_cost) / rate;
  return static_cast<double>(other.fixed_cost) +
         driving * static_cast<double>(theirs.distance_rate + theirs.time_rate);
}

void Tour::take_load(int customer) {
  const std::vector<Load>& demand = data_->instance.customers[customer].demand;
  for (std::size_t dimension = 0; dimension < room_.size(); ++dimension) {
    room_[dimension] -= demand[dimension];
  }
}

void Tour::measure_overload() {
  overload_ = 0;
  for (std::size_t dimension = 0; dimension < room_.size(); ++dimension) {
    overload_ +=
        static_cast<double>(std::max<Load>(0, -room_[dimension])) * data_->load_scale[dimension];
  }
}

bool Tour::refresh() {
  cost_ = busy_time_ = missing_roads_ = 0;
  if (empty()) return true;
  data_->work += 30 + (carrier_->plain ? 10 : 16) * size();
  if (!measure_legs() || (data_->instance.timed && !schedule())) return false;
  return !carrier_->intricate || missing_roads_ > 0 || ask_model();
}

bool Tour::measure_legs() {
  Distance distance = 0;
  cost_ = carrier_->fixed_cost;
  for (int index = 0; index <= size(); ++index) {
    Stop& stop = stops_[index];
    const Leg leg = carrier_->leg(stop.place, stops_[index + 1].place);
    stop.onward = leg.missing ? data_->fault_price : static_cast<double>(leg.cost);
    stop.drive = leg.time;
    cost_ += leg.cost;
    distance += leg.distance;
    busy_time_ += leg.time;
    missing_roads_ += leg.missing ? 1 : 0;
  }
  return distance <= carrier_->rules->max_distance;
}

bool Tour::schedule() {
  const VehicleType& rules = *carrier_->rules;
  for (int index = 1; index <= size(); ++index) {
    const Timing& timing = data_->timings[stops_[index].place];
    const Time start = timing.earliest_start(stops_[index - 1].leave + stops_[index - 1].drive);
    if (start > timing.close) return false;
    stops_[index].leave = start + timing.service;
    busy_time_ += timing.service;
  }
  const Time finish = std::max(stops_[size()].leave + stops_[size()].drive, rules.arrival.open);
  if (finish > rules.arrival.close) return false;
  for (int index = size(); index >= 1; --index) {
    Stop& stop = stops_[index];
    stop.latest = data_->timings[stop.place].latest_start(stops_[index + 1].latest - stop.drive);
  }
  // Leaving as late as possible is best, and then either there is no waiting or the route ends at
  // its earliest. With several windows this is only a lower bound.
  const Time last_departure = std::min(stops_[1].latest - stops_[0].drive, rules.departure.close);
  return std::max(busy_time_, finish - last_departure) <= rules.max_duration;
}

/// Spreads the effect of a new stop both ways, as far as it reaches.
void Tour::reschedule_around(int index) {
  for (int later = index; later <= size(); ++later) {
    const Timing& timing = data_->timings[stops_[later].place];
    const Stop& before = stops_[later - 1];
    const Time leave = timing.earliest_start(before.leave + before.drive) + timing.service;
    if (later > index && leave == stops_[later].leave) break;
    stops_[later].leave = leave;
  }
  for (int earlier = index; earlier >= 1; --earlier) {
    Stop& stop = stops_[earlier];
    const Time latest =
        data_->timings[stop.place].latest_start(stops_[earlier + 1].latest - stop.drive);
    if (earlier < index && latest == stop.latest) break;
    stop.latest = latest;
  }
}

bool Tour::ask_model() {
  Route route{type(), {}};
  route.customers.reserve(size());
  copy_customers(0, size(), route.customers);
  data_->work += 200 + 60 * size();
  const std::optional<Cost> cost = route_cost(data_->instance, route);
  if (cost) cost_ = *cost - data_->instance.route_surcharge;
  return cost.has_value();
}

}  // namespace routeproof::heuristic
