#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "routeproof/error.hpp"
#include "routeproof/problem.hpp"
#include "routeproof/read.hpp"

namespace routeproof {

struct VerifyOptions {
  std::optional<double> memory_limit;  ///< GB. Default: most of what the machine has.
  /// Set it, from any thread or a signal handler, to end the check with an `InputError`.
  const std::atomic<bool>* interrupt = nullptr;
};

/// What `verify` found. Costs are in the input's units.
struct VerifyReport {
  bool holds = false;

  // If it holds:
  std::string claim;                  ///< "optimal", "bound", "cutoff" or "infeasible".
  std::string statement;              ///< The claim as a sentence.
  std::optional<double> objective;    ///< Of the certificate's plan, if it has one.
  std::optional<double> lower_bound;  ///< No plan costs less; but see `least_vehicles`.
  std::optional<double> cutoff;       ///< No plan costs this or less.
  /// When fewest vehicles come first: no plan has fewer, and `lower_bound` is for those with so
  /// many.
  std::optional<int> least_vehicles;

  // If it does not:
  std::optional<std::int64_t> line;  ///< Of the first step that fails.
  std::string failure;

  std::multimap<std::string, std::string> options;  ///< Those that define the problem checked.
  std::vector<std::string> disagreements;           ///< Between them and the certificate's.
  std::vector<std::string> assumptions;
};

/// Checks a certificate of `solve` against the problem, with no code of the solver. "-" is standard
/// input. Throws `InputError` if the certificate is malformed or past a limit.
VerifyReport verify(const Problem& problem, const std::string& proof_path,
                    const VerifyOptions& options = {});

/// The same for a problem's file. Options that `given` leaves out are taken from the certificate,
/// except those that name files, which must be given.
VerifyReport verify(const std::string& problem_path, const std::string& proof_path,
                    const ReadOptions& given = {}, const VerifyOptions& options = {});

}  // namespace routeproof
