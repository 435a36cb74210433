#pragma once

#include <stdexcept>

namespace routeproof {

/// The problem, plan, file or option is at fault. The message names the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The solver is at fault. Nothing is proven by a run that ends this way.
class InternalError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace routeproof
