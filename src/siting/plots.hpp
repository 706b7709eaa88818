#pragma once

#include "network/street_index.hpp"
#include "siting/amenity.hpp"
#include "siting/candidates.hpp"

namespace evsite {

/// A candidate on a car park, a fuel station or a shop, or at a junction if it has no plot.
struct BuildingSite {
  NodeId node;
  const Amenity* plot = nullptr;
};

/// The node by which a plot beside this point is reached: the nearer end of its road. So plots cut no road,
/// and their node ids can be typed.
NodeId plot_node(const RoadNetwork& network, const RoadPoint& point);

/// Up to `count` plots, one to a node and spread over the map. None if the map has too few to choose among.
std::vector<BuildingSite> spread_plots(const RoadNetwork& network, const std::vector<Amenity>& amenities,
                                       const GroundTest& ground_at, std::size_t count);

/// What the candidates must have room for.
struct RoomNeeded {
  std::size_t stations = 1;
  double spacing_m = 0;
  /// Today's stations.
  std::vector<Xy> taken;
};

/// Adds the junctions that are needed beside the plots: service areas; main-road junctions in districts with
/// no plot; back streets in districts with neither; and all the rest if the plan would otherwise lack room.
void fill_with_junctions(std::vector<BuildingSite>& sites, const RoadNetwork& network,
                         const std::vector<NodeId>& junctions, const RoomNeeded& room);

}  // namespace evsite
