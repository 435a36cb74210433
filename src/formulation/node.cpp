#include "formulation/node.hpp"

namespace routeproof {

void impose(const Formulation& formulation, const FlowRow& decision, Node& node) {
  node.rows.flows.push_back(decision);
  if (decision.upper > 0) return;
  // A flow of zero means that no route takes any arc that it counts.
  for (int type = 0; type < formulation.types(); ++type) {
    OpenArcs open = *node.open_arcs[type];
    const std::size_t closed = std::erase_if(open, [&](const OpenArc& each) {
      return decision.flow.counts(formulation.graphs[type], type, each.arc);
    });
    if (closed > 0) node.open_arcs[type] = std::make_shared<OpenArcs>(std::move(open));
  }
  if (!node.pool) return;
  Columns pool = *node.pool;
  std::erase_if(pool, [&](const ColumnPtr& column) {
    return decision.flow.coefficient(formulation.graph_of(*column), *column) > 0;
  });
  node.pool = std::make_shared<Columns>(std::move(pool));
}

bool admits(const Formulation& formulation, const Node& node, const Column& column) {
  const Graph& graph = formulation.graph_of(column);
  return node.relaxation.allows(graph, column) &&
         respects(graph, column.arcs, *node.open_arcs[column.type]);
}

}  // namespace routeproof
