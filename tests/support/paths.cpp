#include "support/paths.hpp"

namespace routeproof::testing {

std::filesystem::path source_dir() {
  return SOURCE_DIR;
}

std::filesystem::path build_dir() {
  return BUILD_DIR;
}

std::filesystem::path data_dir() {
  return DATA_DIR;
}

}  // namespace routeproof::testing
