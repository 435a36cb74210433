#include "command.hpp"

int main(int argc, char** argv) {
  return routeproof::run_command(argc, argv);
}
