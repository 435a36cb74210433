#pragma once

#include <optional>

#include "model/solution.hpp"
#include "verify/limits.hpp"
#include "verify/reader.hpp"

namespace routeproof::verifier {

/// What a certificate has proven, in the integer form.
struct Claim {
  enum class Kind { kOptimal, kBound, kCutoff, kInfeasible };

  Kind kind = Kind::kBound;
  Cost cost = 0;
  std::optional<Solution> plan;
};

/// Checks all that follows the reader's header, by docs/certificate-format.md. Throws `FalseStep`
/// or `Refusal`, with the reader at the line in question.
Claim check_steps(Reader& reader, const Instance& instance, Budget budget);

}  // namespace routeproof::verifier
