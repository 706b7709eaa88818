#include "compatibility/first_release.hpp"

#include <map>
#include <unordered_map>

#include "demand/zone_activity.hpp"
#include "network/cleaning.hpp"
#include "placing/tie_zones.hpp"

namespace evsite {
namespace {

std::size_t wanted_cells(const Streets& streets, std::optional<std::size_t> zone_count) {
  const std::size_t entrances = streets.entrances.size();
  return zone_count.value_or(
      std::clamp<std::size_t>(entrances / 4, std::min<std::size_t>(entrances, 30), 500));
}

std::size_t cells_of(const std::vector<Zone>& zones, const std::vector<double>& sizes, std::size_t wanted) {
  std::map<std::pair<std::optional<std::size_t>, bool>, std::size_t> groups;
  std::size_t placed = 0;
  double total_size = 1e-300;
  for (std::size_t index = 0; index < zones.size(); ++index) {
    if (!zones[index].is_placed()) continue;
    ++placed;
    ++groups[{zones[index].charge, zones[index].weight > 1}];
    total_size += sizes[index];
  }
  std::size_t cells = 0;
  if (placed > 2 * wanted) {
    for (const auto& group : groups) cells += std::max<std::size_t>(1, wanted * group.second / placed);
    return cells;
  }
  for (std::size_t index = 0; index < zones.size(); ++index) {
    const auto share =
        static_cast<std::size_t>(std::lround(static_cast<double>(wanted) * sizes[index] / total_size));
    if (zones[index].is_placed())
      cells += std::max<std::size_t>(1, std::min(share, zones[index].streets.size() / 3));
  }
  return cells;
}

}  // namespace

FirstRelease::FirstRelease(RoadNetwork roads, std::vector<Premises> premises, std::vector<Shape> boundary)
    : network_(std::move(roads)), premises_(std::move(premises)), boundary_(std::move(boundary)) {
  for (RoadNode& node : network_.nodes) node.end = RoadEnd::unknown;
  keep_main_part(network_);
  sort_by_place(network_);
}

Streets FirstRelease::streets_of(const RoadNetwork& network) const {
  return streets_within(network, node_traits(network, std::vector<bool>(network.nodes.size())), boundary_);
}

std::size_t FirstRelease::made_cell_count(std::optional<std::size_t> zone_count) const {
  if (network_.has_own_labels || has_centroids(network_)) return 0;
  const Streets streets = streets_of(network_);
  return std::min(streets.entrances.size(), wanted_cells(streets, zone_count));
}

std::size_t FirstRelease::cell_count(std::vector<Zone> zones, std::vector<double> trip_ends,
                                     std::optional<std::size_t> zone_count) const {
  RoadNetwork network = network_;
  if (network.activity_evidence.empty()) estimate_activity(network, premises_, Sampling::middle);
  const Streets streets = streets_of(network);
  if (streets.entrances.empty()) return 0;
  tie_to_streets(zones, network, streets, boundary_);
  if (std::none_of(zones.begin(), zones.end(), [](const Zone& zone) { return zone.is_placed(); })) return 0;
  if (trip_ends.empty()) trip_ends = weigh_activity(zones, streets, network, std::nullopt, false).sizes;
  return cells_of(zones, trip_ends, wanted_cells(streets, zone_count));
}

void FirstRelease::label(RoadNetwork& network, std::size_t cell_count) const {
  NodeLabel lowest = std::numeric_limits<NodeLabel>::max();
  NodeLabel highest = 0;
  auto centroids = static_cast<NodeLabel>(cell_count);
  for (const RoadNode& node : network_.nodes) {
    centroids += node.is_centroid && !node.label ? 1 : 0;
    lowest = std::min(lowest, node.label.value_or(lowest));
    highest = std::max(highest, node.label.value_or(highest));
  }
  NodeLabel last = centroids < lowest ? std::max(centroids, highest) : highest + centroids;
  // Both lists are sorted alike, so nodes that share a place pair off in order.
  std::unordered_multimap<Position, NodeLabel, PositionHash> labels;
  for (const RoadNode& node : network_.nodes) {
    if (!node.label && !node.is_centroid) labels.emplace(node.at, ++last);
  }
  for (RoadNode& node : network.nodes) {
    const auto [first, end] = labels.equal_range(node.at);
    if (node.label || node.is_centroid || first == end) continue;
    const auto least =
        std::min_element(first, end, [](const auto& a, const auto& b) { return a.second < b.second; });
    node.label = least->second;
    labels.erase(least);
  }
  network.last_reserved_label = std::max(network.last_reserved_label, last);
}

}  // namespace evsite
