#include "traffic/contraction_order.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

namespace evsite {

// Shortcuts are the fill-in of a Cholesky factor, so a minimum-degree order keeps them few. PHAST visits
// every arc anyway, and so gains little from the shallower tree that nested dissection would give.
std::vector<NodeId> contraction_order(const Graph& graph) {
  const auto count = static_cast<int>(graph.node_count());
  if (count == 0) return {};
  std::vector<Eigen::Triplet<float>> entries;
  for (int node = 0; node < count; ++node) entries.emplace_back(node, node, 1.0F);
  for (const Link& link : graph.links()) {
    if (graph.is_centroid(link.from) || graph.is_centroid(link.to)) continue;
    entries.emplace_back(static_cast<int>(link.from), static_cast<int>(link.to), 1.0F);
  }
  Eigen::SparseMatrix<float> pattern(count, count);
  pattern.setFromTriplets(entries.begin(), entries.end());
  Eigen::AMDOrdering<int>::PermutationType permutation;
  Eigen::AMDOrdering<int>()(pattern, permutation);

  std::vector<NodeId> order;
  for (int rank = 0; rank < count; ++rank)
    order.emplace_back(static_cast<std::size_t>(permutation.indices()[rank]));
  return order;
}

}  // namespace evsite
