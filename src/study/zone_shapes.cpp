#include "study/zone_shapes.hpp"

namespace evsite {
namespace {

constexpr double land_beside_streets_m = 250;

void draw_regions(std::vector<Zone>& zones, const RoadNetwork& network, const Area* boundary) {
  std::vector<Xy> centres;
  std::vector<Area> built_up;
  Extent frame;
  for (const Zone& zone : zones) {
    std::vector<Xy> places;
    for (const NodeId node : zone.streets) places.push_back(network.flat(node));
    for (const Xy place : places) frame.include(place.x, place.y);
    centres.push_back(zone.centre.value_or(Xy()));
    built_up.push_back(Area::around(places, land_beside_streets_m));
  }
  const std::vector<Area> regions = Area::nearest_regions(centres, frame.grown(2 * land_beside_streets_m));
  for (std::size_t index = 0; index < zones.size(); ++index) {
    const Area land = regions[index].intersection(built_up[index]);
    zones[index].shape = (boundary != nullptr ? land.intersection(*boundary) : land).to_shape(network.plane);
  }
}

}  // namespace

void draw_zones(std::vector<Zone>& zones, const RoadNetwork& network, const Area* boundary, bool are_made) {
  if (are_made) return draw_regions(zones, network, boundary);
  for (Zone& zone : zones) {
    if (zone.shape.kind != Shape::Kind::none || network.placement == Placement::none) continue;
    if (zone.node.valid()) zone.shape = Shape::point(network.nodes[zone.node].at);
    if (!zone.node.valid() && zone.centre) zone.shape = Shape::point(network.plane.restore(*zone.centre));
  }
}

}  // namespace evsite
