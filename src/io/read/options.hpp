#pragma once

#include "io/read/text/source.hpp"
#include "routeproof/read.hpp"

namespace routeproof::read {

/// Throws an `InputError` for a value that no problem could take.
void check_options(const ReadOptions& options);

/// Reports options that only a table of stops can use.
void refuse_table_options(Source& source, const ReadOptions& options);

/// Reports `--speed` for a format that fixes its own driving times.
void refuse_speed(Source& source, const ReadOptions& options);

/// Applies the options that hold for every format. With `replaces_count`, `--vehicles` takes the
/// place of a single vehicle type's count; otherwise it is a further limit.
void apply_options(Source& source, const ReadOptions& options, bool replaces_count,
                   Problem& problem);

}  // namespace routeproof::read
