#pragma once

#include <string>
#include <string_view>

#include "search/search.hpp"

namespace routeproof {

/// A worker's part: resumes the search from the task, and returns its snapshot once the budget is
/// used up. The request must have the coordinator's cutoff.
std::string search_task(const Instance& instance, SearchRequest request, std::string_view task);

}  // namespace routeproof
