#pragma once

#include <filesystem>

namespace routeproof::testing {

std::filesystem::path source_dir();
std::filesystem::path build_dir();
/// The public benchmark instances. Tests that need them skip when the folder is missing.
std::filesystem::path data_dir();

}  // namespace routeproof::testing
