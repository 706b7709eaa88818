#include "siting/charging_trips.hpp"

#include <algorithm>
#include <map>

#include "core/parallel.hpp"

namespace evsite {
namespace {

/// Sorts by node and adds up repeats, which arise where a station shares its node with a cell.
void tidy(OriginTrips& trips) {
  auto& list = trips.destinations;
  std::erase_if(list, [&](const Destination& to) { return to.node == trips.origin || to.trips <= 0; });
  const auto by_node = [](const Destination& a, const Destination& b) { return a.node < b.node; };
  const auto unsorted = std::is_sorted_until(list.begin(), list.end(), by_node);
  std::stable_sort(unsorted, list.end(), by_node);
  std::inplace_merge(list.begin(), unsorted, list.end(), by_node);
  std::size_t kept = 0;
  for (const Destination& destination : list) {
    if (kept > 0 && list[kept - 1].node == destination.node) {
      list[kept - 1].trips += destination.trips;
    } else {
      list[kept++] = destination;
    }
  }
  list.resize(kept);
}

}  // namespace

NodeTrips road_trips(const SitingInstance& instance, const ChargingTrips* stops) {
  const std::vector<NodeId>& cell_nodes = instance.cell_nodes();
  std::vector<NodeId> station_nodes;
  if (stops != nullptr) {
    for (const SiteId site : stops->sites) station_nodes.push_back(instance.sites()[site].node);
  }
  struct Sources {
    std::vector<std::size_t> cells;
    std::vector<std::size_t> stations;
  };
  std::map<NodeId, Sources> sources;
  for (std::size_t cell = 0; cell < cell_nodes.size(); ++cell)
    sources[cell_nodes[cell]].cells.push_back(cell);
  for (std::size_t slot = 0; slot < station_nodes.size(); ++slot)
    sources[station_nodes[slot]].stations.push_back(slot);

  NodeTrips trips;
  for (const auto& entry : sources) trips.push_back({entry.first, {}});
  const auto fill = [&](std::size_t index) {
    auto& list = trips[index].destinations;
    const Sources& here = sources.at(trips[index].origin);
    for (const std::size_t cell : here.cells) {
      const auto& row = instance.trips()[cell];
      list.reserve(row.size() + station_nodes.size());
      for (std::size_t pair = 0; pair < row.size(); ++pair) {
        const double charging = stops != nullptr ? stops->charging_trips[cell][pair] : 0;
        list.push_back({cell_nodes[row[pair].destination], row[pair].count - charging});
      }
      for (std::size_t slot = 0; slot < station_nodes.size(); ++slot) {
        list.push_back({station_nodes[slot], stops->to_station(cell, slot)});
      }
    }
    for (const std::size_t slot : here.stations) {
      for (std::size_t cell = 0; cell < cell_nodes.size(); ++cell) {
        list.push_back({cell_nodes[cell], stops->from_station(cell, slot)});
      }
    }
    tidy(trips[index]);
  };
  parallel_for(trips.size(), fill, instance.pair_count());
  std::erase_if(trips, [](const OriginTrips& from) { return from.destinations.empty(); });
  return trips;
}

}  // namespace evsite
