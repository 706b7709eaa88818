#include "input/zones/read_residents.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/raster.hpp"
#include "geo/area.hpp"
#include "geo/crs.hpp"
#include "platform/memory_guard.hpp"

namespace evsite {
namespace {

constexpr double widest_point_m = 125;
constexpr int most_points_across = 16;
/// Homes lie this far behind the outermost streets.
constexpr double outline_margin_m = 100;

}  // namespace

std::vector<Residents> read_residents(const std::string& path, const RoadNetwork& network) {
  if (network.placement != Placement::earth || !network.rules.has_streets)
    fail("{} needs streets that have a place on the map. Give the zones a population field instead.", path);
  Raster raster(path);
  std::vector<Position> places;
  for (const Road& road : network.roads) {
    if (road.has_homes())
      places.insert(places.end(), {road.shape.front(), road.shape[road.shape.size() / 2], road.shape.back()});
  }
  const Area outline = Area::around(network.plane.flatten(places), outline_margin_m);
  const Extent window =
      Reprojection(wgs84(), raster.crs_wkt()).apply(places) ? raster.window(places) : Extent();
  if (!(window.width() > 0 && window.height() > 0))
    fail("{} does not overlap the roads. Give the tile that covers them.", path);
  require_memory(sizeof(Residents) * window.width() * window.height(), "Reading " + path,
                 "Give a coarser raster.");

  const Reprojection to_degrees(raster.crs_wkt(), wgs84());
  const Position middle = window.centre();
  std::vector<Position> side = {raster.map_place(middle.x, middle.y),
                                raster.map_place(middle.x, middle.y + 1)};
  to_degrees.apply(side);
  const int across = std::clamp(static_cast<int>(std::ceil(network.plane.length_m(side) / widest_point_m)), 1,
                                most_points_across);
  std::vector<Residents> residents;
  for (int row = static_cast<int>(window.south); row < window.north; ++row) {
    const std::vector<double> counts =
        raster.row(row, static_cast<int>(window.west), static_cast<int>(window.width()));
    for (std::size_t column = 0; column < counts.size(); ++column) {
      std::vector<Position> points;
      for (int point = 0; point < across * across && counts[column] > 0; ++point) {
        const auto [down, along] = std::div(point, across);
        points.push_back(raster.map_place(window.west + static_cast<double>(column) + (along + 0.5) / across,
                                          row + (down + 0.5) / across));
      }
      if (points.empty() || !to_degrees.apply(points)) continue;
      for (const Xy at : network.plane.flatten(points)) {
        if (outline.contains(at)) residents.push_back({at, counts[column] / (across * across)});
      }
    }
  }
  return residents;
}

}  // namespace evsite
