#include "heuristic/placer.hpp"

namespace routeproof::heuristic {
namespace {

constexpr double kBlinkChance = 0.03;
/// Unless any price will do, a customer tries only ruined tours and those of its neighbours.
constexpr int kNearNeighbours = 12;

/// The legs into and out of one place, read from the matrices of a plain carrier.
class MatrixLegs {
 public:
  static constexpr int kWork = 3;

  MatrixLegs(const Carrier& carrier, int place)
      : rate_(carrier.rules->distance_rate),
        row_(carrier.rules->network->cell(place, 0)),
        // A row is far kinder to the cache than a column.
        column_(carrier.symmetric ? row_ : place),
        stride_(carrier.symmetric ? 1 : carrier.rules->network->places),
        distances_(carrier.rules->network->distances.data()),
        durations_(carrier.rules->network->durations.empty()
                       ? distances_
                       : carrier.rules->network->durations.data()) {}

  [[nodiscard]] double price(int from, int to) const {
    return static_cast<double>(rate_ *
                               (distances_[column_ + from * stride_] + distances_[row_ + to]));
  }
  [[nodiscard]] Time time_from(int from) const { return durations_[column_ + from * stride_]; }
  [[nodiscard]] Time time_to(int to) const { return durations_[row_ + to]; }

 private:
  Cost rate_;
  std::size_t row_;
  std::size_t column_;
  std::size_t stride_;
  const Distance* distances_;
  const Time* durations_;
};

/// The same for any carrier.
struct RoadLegs {
  static constexpr int kWork = 14;

  [[nodiscard]] double price(int from, int to) const {
    return price(carrier.leg(from, place)) + price(carrier.leg(place, to));
  }
  [[nodiscard]] double price(const Leg& leg) const {
    return leg.missing ? fault_price : static_cast<double>(leg.cost);
  }
  [[nodiscard]] Time time_from(int from) const { return carrier.leg(from, place).time; }
  [[nodiscard]] Time time_to(int to) const { return carrier.leg(place, to).time; }

  const Carrier& carrier;
  int place;
  double fault_price;
};

}  // namespace

Placer::Placer(SearchData& data, Plan& plan, Random& random)
    : data_(data), plan_(plan), random_(random), trial_(data, 0), enlarged_(data, 0) {
  for (const Carrier& carrier : data.carriers) blank_tours_.emplace_back(data, carrier.type);
}

bool Placer::place(const Request& request, double limit, double overload_price) {
  overload_price_ = overload_price;
  best_ = {.price = limit};
  for (const int customer : request.customers) {
    try_new_tours(customer);
    if (limit > data_.fault_price) {
      try_all_tours(customer);
    } else {
      try_near_tours(customer);
    }
    if (!data_.has_sizes) continue;
    for (const int index : plan_.touched_tours()) try_larger_vehicle(index, customer);
  }
  if (best_.customer < 0) return false;
  if (best_.tour == kNoTour) return open(best_.type, {&best_.customer, 1});
  if (best_.type != plan_.tours()[best_.tour].type()) plan_.change_type(best_.tour, best_.type);
  plan_.insert(best_.tour, best_.position, best_.customer);
  return true;
}

bool Placer::open(int type, std::span<const int> customers) {
  return plan_.can_open(type) && trial_.assign(type, customers) &&
         plan_.assign(plan_.vacant_tour(), type, customers);
}

void Placer::try_new_tours(int customer) {
  for (const Tour& blank : blank_tours_) {
    if (!plan_.can_open(blank.type())) continue;
    const double reward = plan_.is_short_of(blank.type()) ? data_.fault_price : 0;
    try_tour(blank, kNoTour, customer, static_cast<double>(blank.carrier().fixed_cost) - reward);
  }
}

void Placer::try_near_tours(int customer) {
  tried_at_.resize(plan_.tours().size());
  ++visits_;
  const auto try_once = [&](int index) {
    if (index == kNoTour || std::exchange(tried_at_[index], visits_) == visits_) return;
    if (!plan_.tours()[index].empty()) try_tour(plan_.tours()[index], index, customer, 0);
  };
  for (const int index : plan_.touched_tours()) try_once(index);
  const std::vector<int>& neighbours = data_.neighbours(customer);
  const int near = std::min<int>(kNearNeighbours, neighbours.size());
  for (int rank = 1; rank < near; ++rank) try_once(plan_.tour_of(neighbours[rank]));
  data_.work += 4 * near;
}

void Placer::try_all_tours(int customer) {
  int index = 0;
  for (const Tour& tour : plan_.tours()) {
    if (!tour.empty()) try_tour(tour, index, customer, 0);
    ++index;
  }
}

/// `base` is what the insertion costs wherever in the tour it is.
void Placer::try_tour(const Tour& tour, int index, int customer, double base) {
  const Carrier& carrier = tour.carrier();
  data_.work += 10;
  const double overload = tour.overload_with(data_.instance.customers[customer].demand);
  if (overload > 0) {
    if (carrier.intricate) return;
    base += overload_price_ * (overload - tour.overload());
    if (base >= best_.price && tour.missing_roads() == 0) return;
  }
  if (tour.size() >= carrier.rules->max_stops || !carrier.rules->serves[customer]) return;
  const int place = data_.instance.place_of(customer);
  if (carrier.plain) {
    try_positions(tour, index, customer, base, MatrixLegs(carrier, place));
  } else {
    try_positions(tour, index, customer, base, RoadLegs{carrier, place, data_.fault_price});
  }
}

void Placer::try_larger_vehicle(int index, int customer) {
  const Tour& tour = plan_.tours()[index];
  const std::vector<Load>& demand = data_.instance.customers[customer].demand;
  if (tour.empty() || tour.overload_with(demand) == 0) return;
  const Plan::Offer offer = plan_.cheapest_spare(tour, demand);
  const double relief = overload_price_ * tour.overload();
  if (offer.extra_cost - relief >= best_.price) return;
  customers_.clear();
  tour.copy_customers(0, tour.size(), customers_);
  if (!enlarged_.assign(offer.type, customers_) || enlarged_.missing_roads() > 0) return;
  try_tour(enlarged_, index, customer,
           static_cast<double>(enlarged_.cost() - tour.cost()) - relief);
}

template <class Legs>
void Placer::try_positions(const Tour& tour, int index, int customer, double base,
                           const Legs& legs) {
  const Timing timing = data_.timings[data_.instance.place_of(customer)];
  const Stop* const first = tour.stops().data();
  const Stop* const last = first + tour.size();
  const Stop* stop = first;
  while (stop <= last && stop[1].latest < timing.open + timing.service) ++stop;
  const Stop* const first_in_time = stop;
  for (; stop <= last && stop->leave <= timing.close; ++stop) {
    double price = base + legs.price(stop->place, stop[1].place) - stop->onward;
    if (price >= best_.price) continue;
    const int position = static_cast<int>(stop - first);
    if (data_.instance.timed) {
      const Time in = legs.time_from(stop->place);
      const Time onward = timing.service + legs.time_to(stop[1].place);
      const Time start = timing.earliest_start(stop->leave + in);
      if (start > timing.close || start + onward > stop[1].latest) continue;
      if (tour.busy_time() + in + onward - stop->drive > tour.carrier().rules->max_duration) {
        continue;
      }
    }
    if (index != kNoTour && random_.chance(kBlinkChance)) continue;
    if (tour.carrier().limited) price = base + price_by_trial(tour, position, customer);
    if (price < best_.price) best_ = {price, customer, index, tour.type(), position};
  }
  data_.work += 15 + (first_in_time - first) + Legs::kWork * (stop - first_in_time);
}

/// What the insertion adds to the price of the tour's legs; infinite if it breaks a rule.
double Placer::price_by_trial(const Tour& tour, int position, int customer) {
  trial_ = tour;
  if (!trial_.insert(position, customer)) return kInfinite;
  const Cost before = tour.empty() ? tour.carrier().fixed_cost : tour.cost();
  return static_cast<double>(trial_.cost() - before) +
         data_.fault_price * (trial_.missing_roads() - tour.missing_roads());
}

}  // namespace routeproof::heuristic
