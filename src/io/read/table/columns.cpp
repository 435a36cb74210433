#include "io/read/table/columns.hpp"

#include <fmt/core.h>

#include "io/read/text/strings.hpp"

namespace routeproof::read {
namespace {

constexpr std::size_t kLongestHeader = 200;
// Units that may follow a name without brackets, as in "service_min" or "WeightKg".
constexpr std::string_view kUnitSuffixes =
    "minutes mins min seconds secs sec hours hrs kg lbs m3 km miles s h";

std::string_view without_number(std::string_view name) {
  return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

bool match_name(std::string_view name, const TableKind& kind, Column& column) {
  for (const Field& field : kind.fields) {
    const auto stem = field.count == Field::Count::kSeveral ? without_number(name) : name;
    column.rank = 0;
    for (auto rest = field.headers; !rest.empty(); ++column.rank) {
      const auto usual = rest.substr(0, rest.find(' '));
      rest.remove_prefix(std::min(rest.size(), usual.size() + 1));
      if (usual == name || usual == stem ||
          (usual.ends_with('*') && name.starts_with(usual.substr(0, usual.size() - 1)))) {
        column.field = field.name;
        return true;
      }
    }
  }
  return false;
}

void recognise(const TableKind& kind, Column& column) {
  const auto header = column.header.substr(0, kLongestHeader);
  const std::size_t bracket = std::min(header.find_first_of("(["), header.size());
  const std::string name = header == "#" ? "number" : simplified(header.substr(0, bracket));
  column.unit = simplified(header.substr(bracket));
  if (name.empty() || match_name(name, kind, column)) return;
  for (const auto unit : split(kUnitSuffixes, ' ')) {
    if (!name.ends_with(unit)) continue;
    // One letter is a unit only when set apart: "orders" is not "order" in seconds.
    if (unit.size() == 1 && (bracket < 2 || is_letter(header[bracket - 2]))) continue;
    column.unit = unit;
    if (match_name(std::string_view(name).substr(0, name.size() - unit.size()), kind, column))
      return;
  }
}

const Field* field_named(const TableKind& kind, std::string_view name) {
  for (const Field& field : kind.fields) {
    if (field.name == (field.count == Field::Count::kSeveral ? without_number(name) : name))
      return &field;
  }
  return nullptr;
}

bool is_header(std::string_view cell, std::string_view wanted) {
  return !wanted.empty() && cell.size() == wanted.size() && upper(cell) == upper(wanted);
}

void check_choices(Source& source, const TableKind& kind, const ColumnNames& chosen,
                   const std::vector<Column>& columns) {
  Names fields;
  for (const Field& field : kind.fields) fields.push_back(field.name);
  Names headers;
  for (const Column& column : columns) headers.push_back(column.header);
  for (const auto& [name, header] : chosen) {
    const auto matches = [wanted = trim(header)](auto cell) { return is_header(cell, wanted); };
    if (field_named(kind, name) == nullptr) {
      source.error({}, fmt::format("--column: {} is not a field; {}", quote(name),
                                   suggestion(name, fields)));
    } else if (!header.empty() && std::ranges::none_of(headers, matches)) {
      source.error(headers.front(), fmt::format("--column: no column is headed {}; {}",
                                                quote(header), suggestion(header, headers)));
    }
  }
}

void settle_field(Source& source, const Field& field, const std::vector<Column*>& found) {
  const Column* best = *std::ranges::min_element(found, {}, &Column::rank);
  // Beside a column called "demand", one called "weight" is taken for information.
  const bool only_best =
      field.count == Field::Count::kBest || (field.name == "demand" && best->rank == 0);
  std::map<std::string, const Column*> kept;
  for (Column* column : found) {
    if (only_best && column->rank != best->rank) {
      column->field = {};
      continue;
    }
    const auto [rival, is_new] = kept.emplace(
        field.count == Field::Count::kSeveral ? simplified(column->header) : "", column);
    if (is_new) continue;
    source.error(column->header,
                 fmt::format("the columns {} and {} both give the {}; rename or remove one",
                             quote(rival->second->header), quote(column->header), field.name));
  }
}

}  // namespace

std::vector<Column> recognise_columns(const Row& header, const TableKind& kind,
                                      const ColumnNames& chosen) {
  std::vector<Column> columns(header.size());
  for (std::size_t i = 0; i < header.size(); ++i) {
    Column& column = columns[i];
    column.header = header[i].text;
    column.index = i;
    recognise(kind, column);
    for (const auto& [name, wanted] : chosen) {
      const Field* field = field_named(kind, name);
      if (field == nullptr) continue;
      if (is_header(column.header, trim(wanted))) {
        column.field = field->name;
        column.chosen = true;
        column.rank = 0;
      } else if (column.field == name && !column.chosen) {
        column.field = {};
      }
    }
  }
  return columns;
}

void settle_columns(Source& source, const TableKind& kind, const ColumnNames& chosen,
                    std::vector<Column>& columns) {
  check_choices(source, kind, chosen, columns);
  for (const Field& field : kind.fields) {
    std::vector<Column*> found;
    for (Column& column : columns) {
      if (column.field == field.name) found.push_back(&column);
    }
    if (!found.empty()) settle_field(source, field, found);
  }
}

double minutes_per(std::string_view unit) {
  if (is_one_of(unit, "s sec secs second seconds")) return 1.0 / 60;
  if (is_one_of(unit, "m min mins minute minutes")) return 1;
  return is_one_of(unit, "h hr hrs hour hours") ? 60 : 0;
}

}  // namespace routeproof::read
