#pragma once

namespace routeproof {

/// Runs the routeproof command, and returns its exit code. Throws nothing.
int run_command(int argc, char** argv);

}  // namespace routeproof
