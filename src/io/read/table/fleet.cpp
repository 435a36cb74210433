#include "io/read/table/fleet.hpp"

#include <fmt/core.h>

#include "io/read/assembly.hpp"
#include "io/read/text/limits.hpp"

namespace routeproof::read {
namespace {

using Columns = std::vector<const Column*>;

/// What a load column measures: "kg" for both "Demand (kg)" and "capacity_kg".
std::string measure_of(const Column& column) {
  std::string name = simplified(column.header);
  for (const std::string_view word : {"demand", "capacity", "vehicle", "max"}) {
    if (const std::size_t at = name.find(word); at != std::string::npos)
      name.erase(at, word.size());
  }
  return name;
}

/// Orders the capacity columns like the demand columns: by what they measure, else as they stand.
Columns pair_capacities(Table& table, const Columns& demands) {
  Columns capacities = table.columns("capacity");
  if (capacities.empty() || demands.empty()) return capacities;
  if (capacities.size() != demands.size()) {
    table.source().fail(
        table.header_place(),
        fmt::format("there are {} columns of capacity, but the stops have {} of demand; give one "
                    "for each, or choose the stops' with --column demand=HEADER",
                    capacities.size(), demands.size()));
  }
  for (std::size_t i = 0; i < demands.size(); ++i) {
    const std::string wanted = measure_of(*demands[i]);
    const auto match = std::ranges::find_if(capacities, [&](const Column* column) {
      const std::string measure = measure_of(*column);
      return !wanted.empty() && !measure.empty() &&
             (contains(wanted, measure) || contains(measure, wanted));
    });
    if (match != capacities.end()) std::iter_swap(match, capacities.begin() + i);
  }
  for (std::size_t i = 0; i < demands.size(); ++i) {
    if (demands.size() == 1 && measure_of(*demands[i]) == measure_of(*capacities[i])) break;
    table.source().assume(fmt::format("{} limits the stops' {}, in the same unit.",
                                      quote(capacities[i]->header), quote(demands[i]->header)));
  }
  return capacities;
}

void read_ends(const Table& table, std::size_t row, Vehicle& vehicle) {
  const auto is_open = [](const Cell& cell) {
    return is_one_of(upper(cell.text), "OPEN NONE NULL");
  };
  const Cell start = table.cell(row, "start");
  const Cell end = table.cell(row, "end");
  vehicle.open_start = is_open(start);
  vehicle.open_end = is_open(end) || (vehicle.open_start && end.text.empty());
  if (!vehicle.open_start) vehicle.start = start.value();
  if (!vehicle.open_end) vehicle.end = end.value();
}

void read_figures(Table& table, TableTimes& times, std::size_t row, Vehicle& vehicle) {
  for (const auto& [field, member, range] : kVehicleFigures) {
    const Column* column = table.column(field);
    const auto value = member == &Vehicle::max_duration ? times.length(row, column, range)
                                                        : table.number(row, column, range);
    if (value)
      vehicle.*member = member == &Vehicle::time_cost ? *value / times.scale(*column) : *value;
  }
  if (const auto hourly = table.number(row, table.column("hour_cost"), Range::kAmount))
    vehicle.time_cost = *hourly / 60;
}

void check_columns(Table& table, const TableTimes& times) {
  Source& source = table.source();
  if (table.size() == 0) source.fail(table.header_place(), "the fleet has a header but no vehicle");
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (!table.has_only(row, "id")) continue;
    source.error(table.place(row), fmt::format("the row {} has no figures; remove it if it is a "
                                               "note, or write \"unlimited\" in one of its limits",
                                               quote(table.place(row))));
  }
  if (!table.has("count")) source.assume("Without a count column, each row is one vehicle.");
  if (const Column* hourly = table.column("hour_cost")) {
    if (table.has("time_cost") || !times.in_minutes()) {
      source.error(hourly->header,
                   fmt::format("{} needs times in minutes and no other cost of time; give "
                               "time_cost alone, per unit of driving time",
                               label(*hourly)));
    }
    source.assume(fmt::format("{} is paid for driving time only.", quote(hourly->header)));
  }
  for (const auto* field : {"max_distance", "distance_cost"}) {
    const Column* column = table.column(field);
    if (column == nullptr || !contains(column->unit, "mi")) continue;
    source.error(column->header, fmt::format("{}: miles are not converted; give it in the unit of "
                                             "the distances, and take the unit out of the header",
                                             label(*column)));
  }
}

}  // namespace

std::vector<Vehicle> read_fleet(Table& table, TableTimes& times, const Columns& demands) {
  check_columns(table, times);
  const Columns capacities = pair_capacities(table, demands);
  std::vector<Vehicle> fleet(table.size());
  UniqueIds ids(table.source());
  for (std::size_t row = 0; row < table.size(); ++row) {
    Vehicle& vehicle = fleet[row];
    vehicle.id = table.has("id") ? table.cell(row, "id").value() : std::to_string(row + 1);
    ids.add(vehicle.id, table.has("id") ? table.cell(row, "id").text : table.place(row));
    vehicle.count = table.has("count") ? table.whole(row, "count", kMaxVehicles) : 1;
    vehicle.min_count = table.whole(row, "min_count", kMaxVehicles).value_or(0);
    check_min_count(table.source(), table.place(row), vehicle);
    for (const Column* column : capacities)
      vehicle.capacity.push_back(table.number(row, column, Range::kLimit).value_or(kUnlimited));
    vehicle.max_stops = table.whole(row, "max_stops", std::numeric_limits<int>::max());
    read_ends(table, row, vehicle);
    read_figures(table, times, row, vehicle);
    const std::vector<Window> shifts = times.windows(row);
    if (shifts.size() > 1)
      table.source().error(table.place(row),
                           "a vehicle has one shift; give each shift a row of its own");
    if (!shifts.empty()) vehicle.window = shifts.front();
  }
  table.state_unused_columns();
  return fleet;
}

}  // namespace routeproof::read
