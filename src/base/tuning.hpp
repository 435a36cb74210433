#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

namespace routeproof {

/// The values of the tuning options. No combination of them changes an optimum.
struct Tuning {
#define OPTION(type, name, initial, least, most, help) type name = initial;
#include "base/tuning_table.inc"
#undef OPTION
};

struct TuningEntry {
  std::string_view name;
  std::string_view type;  ///< "bool", "int" or "double".
  double initial;
  double least;
  double most;
  std::string_view help;
  void (*assign)(Tuning&, double);
};

std::span<const TuningEntry> tuning_table();

/// The preset, then the settings on top of it. Throws `InputError`.
Tuning make_tuning(const std::string& preset, const std::map<std::string, std::string>& settings);

}  // namespace routeproof
