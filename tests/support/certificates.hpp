#pragma once

#include <string>

#include "search/search.hpp"
#include "verify/verifier.hpp"

namespace routeproof::testing {

struct CertifiedSearch {
  SearchState state;
  std::string certificate;
};

/// Searches with a certificate. The request's own witness, if it has one, hears of each step too.
CertifiedSearch certified_search(const Instance& instance, SearchRequest request,
                                 Statistics& statistics);

/// Throws as the verifier does, with the line's number in front of the message.
verifier::Claim check_certificate(const std::string& certificate, const Instance& instance,
                                  std::int64_t memory_bytes = std::int64_t{1} << 30);

}  // namespace routeproof::testing
