#pragma once

#include "network/road_network.hpp"

namespace evsite {

/// What a source shows beside its roads that tells a cut from a true end.
struct EdgeClues {
  /// The box that the extract says it was cut to.
  std::optional<Extent> frame;
  std::vector<std::vector<Position>> coastlines;
};

/// Knows whether the map goes on all round a place.
class Horizon {
 public:
  explicit Horizon(const RoadNetwork& network);
  /// Whether a quarter of the compass has no junction in it. Those within `blind_m` do not count.
  bool is_open_at(Xy at, double blind_m) const;

  bool is_open_ahead(Xy at, Xy heading) const;

 private:
  std::vector<Xy> junctions_;
};

/// The way that a road points as it reaches one of its ends.
Xy heading_into(const RoadNetwork& network, const Road& road, NodeId end);

/// A secondary road or better, or a ramp of one.
bool is_main_road(const Road& road);

/// Marks the nodes at which a main road leaves the map. One that stops at the sea, in a village or anywhere
/// inside is a true end.
void find_map_edges(RoadNetwork& network, const EdgeClues& clues);

}  // namespace evsite
