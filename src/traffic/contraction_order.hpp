#pragma once

#include <vector>

#include "network/graph.hpp"

namespace evsite {

/// All nodes, in an order whose contraction adds few shortcuts. Links of centroids are ignored.
std::vector<NodeId> contraction_order(const Graph& graph);

}  // namespace evsite
