#include "io/read/table/stops.hpp"

#include <fmt/core.h>

#include <set>

#include "io/read/assembly.hpp"
#include "io/read/table/depots.hpp"
#include "io/read/table/fleet.hpp"
#include "io/read/text/limits.hpp"

namespace routeproof::read {
namespace {

/// Reads the stops and their side files into a problem.
class StopTableReader {
 public:
  StopTableReader(Source& source, SideFiles files, const ReadOptions& options)
      : source_(source),
        files_(files),
        options_(options),
        table_(source, kStopTable, options.columns) {
    if (files.fleet != nullptr) fleet_table_.emplace(*files.fleet, kFleetTable, ColumnNames());
    observe_windows(table_, clock_);
    if (fleet_table_) observe_windows(*fleet_table_, clock_);
    clock_.settle(problem_);
  }

  Problem read() {
    if (table_.size() == 0)
      source_.fail(
          table_.header_place(),
          "the table has a header but no row that can be read; it needs at least the depot's");
    read_places();
    // The matrices are matched by id, and tell the unit of time.
    if (!source_.has_errors()) roads_ = read_roads(files_.matrices, matrix_places());
    read_times();
    const DepotRows depots = find_depots(table_, stops_, options_.depot, fleet_depots());
    source_.throw_if_errors();
    if (fleet_table_) files_.fleet->throw_if_errors();
    const std::vector<int> order = add_places(depots.rows);
    add_vehicles(depots.bases, order);
    table_.state_unused_columns();
    settle_speed(source_, options_.speed, problem_);
    return std::move(problem_);
  }

 private:
  [[nodiscard]] bool has_matrix() const {
    return files_.matrices.distances != nullptr || files_.matrices.durations != nullptr;
  }

  const Column* choose_id_column() {
    const Column* chosen = nullptr;
    for (const auto* field : {"id", "name", "address"}) {
      if (chosen != nullptr) table_.leave_unused(field);
      if (chosen == nullptr) chosen = table_.column(field);
    }
    if (chosen == nullptr)
      source_.assume("There is no id or name column, so the rows are numbered from 1.");
    return chosen;
  }

  /// The columns of x and y, or of longitude and latitude; both null if there are none.
  std::pair<const Column*, const Column*> choose_coordinates() {
    problem_.geographic = table_.has("lat") || table_.has("lon");
    const auto [x, y] = problem_.geographic ? std::pair("lon", "lat") : std::pair("x", "y");
    if (problem_.geographic) {
      table_.leave_unused("x");
      table_.leave_unused("y");
    }
    if (table_.has(x) && table_.has(y)) return {table_.column(x), table_.column(y)};
    if (table_.has(x) || table_.has(y)) {
      source_.error(
          table_.header_place(),
          fmt::format("there is no column for {0}; add it, or name it with --column {0}=HEADER",
                      table_.has(x) ? y : x));
    } else if (!has_matrix()) {
      source_.error(
          table_.header_place(),
          fmt::format(
              "the table has {}neither coordinates nor a matrix; add columns lat and lon (or x and "
              "y), name them with --column lat=HEADER, or give --distances FILE",
              table_.has("address") ? "addresses, which routeproof does not look up, but " : ""));
    }
    return {};
  }

  std::optional<Position> position(std::size_t row, const Column* x, const Column* y) {
    const auto x_text = table_.cell(row, x).text;
    const auto y_text = table_.cell(row, y).text;
    if (x == nullptr || (has_matrix() && x_text.empty() && y_text.empty())) return std::nullopt;
    return Position{table_.numbers().read(x_text, label(*x),
                                          problem_.geographic ? Range::kLongitude : Range::kSigned),
                    table_.numbers().read(y_text, label(*y),
                                          problem_.geographic ? Range::kLatitude : Range::kSigned)};
  }

  void read_places() {
    const Column* id = choose_id_column();
    const auto [x, y] = choose_coordinates();
    const auto demands = table_.columns("demand");
    check_count(source_, table_.header_place(), demands.size(), kMaxLoadDimensions,
                "load dimensions");
    UniqueIds ids(source_);
    for (std::size_t row = 0; row < table_.size(); ++row) {
      Customer& stop = stops_.emplace_back();
      stop.id = id != nullptr ? table_.cell(row, id).value() : std::to_string(row + 1);
      ids.add(stop.id, table_.cell(row, id).text);
      stop.position = position(row, x, y);
      for (const Column* column : demands)
        stop.demand.push_back(table_.number(row, column, Range::kAmount).value_or(0));
      stop.penalty = table_.number(row, table_.column("penalty"), Range::kAmount);
      stop.group = table_.cell(row, "group").value();
    }
    state_meanings(demands);
  }

  /// Columns whose usual names are also used for other things.
  void state_meanings(const std::vector<const Column*>& demands) {
    Names headers;
    for (const Column* column : demands) headers.push_back(column->header);
    if (demands.size() > 1 || (demands.size() == 1 && demands.front()->rank > 0)) {
      source_.assume(fmt::format("The demand is read from {}.", quote_list(headers)));
    }
    if (table_.has("group"))
      source_.assume(
          "Stops that share a group are alternatives, of which one is served; --column group= "
          "leaves that column out.");
    if (table_.has("penalty"))
      source_.assume("A stop with a penalty may be left out, at that cost.");
  }

  [[nodiscard]] MatrixPlaces matrix_places() const {
    MatrixPlaces places;
    for (std::size_t row = 0; row < stops_.size(); ++row) {
      places.ids.push_back(stops_[row].id);
      if (table_.has("name")) places.names.push_back(table_.cell(row, "name").value());
      if (problem_.geographic) places.degrees.push_back(stops_[row].position);
    }
    return places;
  }

  void read_times() {
    const bool by_speed = roads_.durations.empty() && (problem_.geographic || options_.speed);
    const bool in_minutes = clock_.in_use() || roads_.in_minutes || by_speed;
    if (!roads_.durations.empty() && !roads_.in_minutes) {
      source_.assume(clock_.in_use()
                         ? "The matrix of durations is in minutes."
                         : "The matrix of durations is in the same unit as the table's times.");
    } else if (roads_.in_minutes && !clock_.in_use()) {
      source_.assume("Windows and service times are in minutes.");
    }
    TableTimes times(table_, clock_, in_minutes);
    for (std::size_t row = 0; row < stops_.size(); ++row) {
      stops_[row].windows = times.windows(row);
      stops_[row].service = times.length(row, table_.column("service"), Range::kAmount).value_or(0);
    }
    if (!fleet_table_) return;
    TableTimes shifts(*fleet_table_, clock_, in_minutes);
    fleet_ = read_fleet(*fleet_table_, shifts, table_.columns("demand"));
  }

  std::vector<int> fleet_depots() {
    std::unordered_map<std::string_view, int> row_of;
    for (int row = 0; row < stops_.size(); ++row) row_of.emplace(stops_[row].id, row);
    std::vector<int> rows;
    for (std::size_t i = 0; i < fleet_.size(); ++i) {
      for (const auto& [field, id] :
           {std::pair("start", fleet_[i].start), std::pair("end", fleet_[i].end)}) {
        if (id.empty()) continue;
        if (const auto row = row_of.find(id); row != row_of.end()) {
          rows.push_back(row->second);
        } else {
          files_.fleet->error(fleet_table_->cell(i, field).text,
                              fmt::format("{0}: no stop has the id {1}; give a depot's id, or "
                                          "\"open\" for none. A time goes in shift_{0}",
                                          field, quote(id)));
        }
      }
    }
    return rows;
  }

  /// Returns the row of each place.
  std::vector<int> add_places(std::vector<int> order) {
    std::vector<bool> is_depot(stops_.size());
    for (const int row : order) {
      is_depot[row] = true;
      problem_.depots.push_back(depot_from_row(table_, row, stops_[row]));
    }
    for (int row = 0; row < stops_.size(); ++row) {
      if (is_depot[row]) continue;
      order.push_back(row);
      problem_.customers.push_back(stops_[row]);
    }
    for (Matrix* matrix : {&roads_.distances, &roads_.durations}) {
      if (!std::ranges::is_sorted(order)) *matrix = select_places(*matrix, order);
    }
    problem_.distances = std::move(roads_.distances);
    problem_.durations = std::move(roads_.durations);
    return order;
  }

  /// Without a fleet table, each base has as many vehicles as it needs.
  void add_default_fleet(std::size_t bases) {
    table_.leave_unused("vehicles");
    check_count(source_, {}, bases, kMaxVehicleTypes, "depots");
    for (std::size_t i = 0; i < bases; ++i) {
      Vehicle& vehicle = problem_.vehicles.emplace_back();
      vehicle.start = problem_.depots[i].id;
      vehicle.id = bases == 1 ? "vehicle" : "vehicle-" + vehicle.start;
    }
    if (bases > 1)
      source_.assume("Every depot has vehicles, which return to it; --fleet says otherwise.");
    if (bases < problem_.depots.size())
      source_.assume("Depots that --depot does not name are not visited.");
  }

  /// Strikes a customer off every vehicle that its cell does not list.
  void restrict_vehicles(std::size_t customer, std::string_view cell, const UniqueIds& ids,
                         std::vector<FleetEntry>& entries) {
    std::string list(cell);
    std::ranges::replace_if(
        list, [](char c) { return c == ';' || c == '|'; }, ',');
    std::set<std::string_view> allowed;
    for (const auto id : ids.has(std::string(cell)) ? Names{cell} : split(list, ',')) {
      if (!trim(id).empty() && allowed.insert(trim(id)).second)
        ids.check_known(std::string(trim(id)), cell, "vehicle");
    }
    for (FleetEntry& entry : entries)
      entry.may_serve[customer] = allowed.contains(entry.vehicle.id);
  }

  void add_vehicles(std::size_t bases, const std::vector<int>& order) {
    if (!fleet_table_) return add_default_fleet(bases);
    UniqueIds ids(source_);
    std::vector<FleetEntry> entries;
    for (Vehicle& vehicle : fleet_) {
      if (vehicle.start.empty() && !vehicle.open_start) {
        vehicle.start = problem_.depots.front().id;
        if (problem_.depots.size() > 1)
          source_.assume(
              fmt::format("Vehicles without a start leave from {}.", quote(vehicle.start)));
      }
      if (vehicle.end == vehicle.start) vehicle.end.clear();
      ids.add(vehicle.id, {});
      entries.push_back({vehicle, std::vector<bool>(problem_.customers.size(), true)});
    }
    for (std::size_t i = 0; i < problem_.customers.size(); ++i) {
      const auto cell = table_.cell(order[problem_.depots.size() + i], "vehicles").text;
      if (!cell.empty()) restrict_vehicles(i, cell, ids, entries);
    }
    set_fleet(source_, entries, problem_);
  }

  Source& source_;
  SideFiles files_;
  const ReadOptions& options_;
  Table table_;
  std::optional<Table> fleet_table_;
  Clock clock_;
  std::vector<Customer> stops_;  ///< By row, depots included.
  std::vector<Vehicle> fleet_;
  Roads roads_;
  Problem problem_;
};

}  // namespace

Problem read_stop_table(Source& source, SideFiles files, const ReadOptions& options) {
  Problem problem = StopTableReader(source, files, options).read();
  for (const Source* side : {files.fleet, files.matrices.distances, files.matrices.durations}) {
    if (side == nullptr) continue;
    for (const std::string& assumption : side->assumptions())
      source.assume(fmt::format("{}: {}", side->name(), assumption));
  }
  return problem;
}

}  // namespace routeproof::read
