#pragma once

#include "demand/activity.hpp"
#include "demand/zoning.hpp"

namespace evsite {

// People have typed the node ids of release 1.0 into scenario files. It numbered its cells first and then its
// nodes by place, so an id rests on which nodes it kept and how many cells it made. This folder works both
// out again. Nothing else about a result depends on it.

/// The network that release 1.0 would have had.
class FirstRelease {
 public:
  /// From roads that are measured, and cut to any boundary, but not yet cleaned.
  FirstRelease(RoadNetwork roads, std::vector<Premises> premises, std::vector<Shape> boundary);

  /// The cells that it made with no zones given.
  std::size_t made_cell_count(std::optional<std::size_t> zone_count) const;
  /// Those that it made of the user's zones. `trip_ends` is empty for estimated demand.
  std::size_t cell_count(std::vector<Zone> zones, std::vector<double> trip_ends,
                         std::optional<std::size_t> zone_count) const;

  /// Gives the network's nodes the labels that they had, and reserves those of the nodes that are gone.
  void label(RoadNetwork& network, std::size_t cell_count) const;

 private:
  Streets streets_of(const RoadNetwork& network) const;

  RoadNetwork network_;
  std::vector<Premises> premises_;
  std::vector<Shape> boundary_;
};

}  // namespace evsite
