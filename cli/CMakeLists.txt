# The routeproof command: arguments and presentation only.
