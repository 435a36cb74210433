#pragma once

#include "node/workspace.hpp"

namespace routeproof {

/// The routes of the heuristic's best plans, as far as the node admits them.
Columns heuristic_columns(const Workspace& workspace, const Node& node, int count);

/// Starts the root's LP from the heuristic's work: its routes, and duals that share out their cost.
void seed_master(Workspace& workspace, ActiveNode& active);

}  // namespace routeproof
