#include "input/zones/read_residents.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "geo/area.hpp"
#include "input/zones/population_tile.hpp"

namespace evsite {
namespace {

/// Homes lie this far behind the outermost streets.
constexpr double outline_margin_m = 100;
/// Some rasters have no data wherever there is no building, so a street may pass between their pixels.
constexpr double farthest_data_m = 300;
/// Most maps have a few roads that run on beyond the town.
constexpr double notable_share = 0.05;

using Tiles = std::span<const PopulationTile>;

/// The ends and the middle.
std::array<Position, 3> places_along(const Road& road) {
  const std::size_t last = road.shape.size() - 1;
  const Position before = road.shape[last / 2];
  const Position after = road.shape[(last + 1) / 2];
  const bool is_over_date_line = std::abs(after.x - before.x) > 180;
  return {road.shape.front(),
          is_over_date_line ? before : Position{(before.x + after.x) / 2, (before.y + after.y) / 2},
          road.shape.back()};
}

/// A tile is often padded with zeros beyond its own land, so only a finer tile's zero overrules another.
bool is_counted(Tiles earlier, const PopulationTile& tile, Position place) {
  return std::any_of(earlier.begin(), earlier.end(), [&](const PopulationTile& other) {
    const double value = other.value_at(place);
    return value > 0 || (value == 0 && other.pixel_m() < 0.9 * tile.pixel_m());
  });
}

/// Of the last of the tiles.
void add_residents(Tiles tiles, const Area& outline, const LocalPlane& plane, Journal& journal,
                   std::vector<Residents>& residents) {
  const PopulationTile& tile = tiles.back();
  double added = 0;
  double repeated = 0;
  tile.for_each_home([&](Position place, double count) {
    const Xy at = plane.flatten(place);
    if (!outline.contains(at)) return;
    if (is_counted(tiles.first(tiles.size() - 1), tile, place)) {
      repeated += count;
    } else {
      added += residents.emplace_back(Residents{at, count}).count;
    }
  });
  if (repeated == 0) return;
  const std::string overlap = fmt::format(
      "{}: {} of its {} residents among the roads are where an earlier raster has counted, and were not "
      "added.",
      tile.path(), grouped(repeated), grouped(repeated + added));
  if (repeated < added) return journal.note("{}", overlap);
  journal.warn("{} If the rasters hold different people, such as age groups, add them up in your GIS.",
               overlap);
}

void warn_of_unseen_streets(Tiles tiles, const std::string& label, const RoadNetwork& network,
                            Journal& journal) {
  double km = 0;
  double outside_km = 0;
  // Weighed by the streets' own estimate, since the country is rightly blank in some rasters.
  double homes = 0;
  double outside_homes = 0;
  double blank_homes = 0;
  std::optional<Position> outside;
  std::optional<Position> blank;
  for (const Road& road : network.roads) {
    if (!road.has_homes()) continue;
    for (const Position place : places_along(road)) {
      km += road.length_km;
      homes += road.homes;
      if (std::none_of(tiles.begin(), tiles.end(),
                       [&](const auto& tile) { return tile.reaches(place, outline_margin_m); })) {
        outside_km += road.length_km;
        outside_homes += road.homes;
        outside = place;
      } else if (std::none_of(tiles.begin(), tiles.end(),
                              [&](const auto& tile) { return tile.has_data_near(place, farthest_data_m); })) {
        blank_homes += road.homes;
        blank = place;
      }
    }
  }
  if (outside) {
    const std::string gap = fmt::format(
        "{} of the streets lie outside {}, as at lat {:.4f}, lon {:.4f}, and have no residents. Give each "
        "missing tile with another --population FILE.tif.",
        percent(outside_km / km), label, outside->y, outside->x);
    if (outside_km > notable_share * km || outside_homes > notable_share * homes)
      journal.warn("{}", gap);
    else
      journal.note("{}", gap);
  }
  if (blank && blank_homes > notable_share * homes)
    journal.warn(
        "{} of the built-up streets have no data in {}, as at lat {:.4f}, lon {:.4f}, and so no residents. "
        "If "
        "people live there, give a raster of them with another --population FILE.tif.",
        percent(blank_homes / homes), label, blank->y, blank->x);
}

}  // namespace

std::vector<Residents> read_residents(const std::vector<std::string>& paths, const RoadNetwork& network,
                                      const ReadContext& context) {
  const std::string label = list_of(paths);
  if (network.placement != Placement::earth || !network.rules.has_streets)
    fail("{} needs streets that have a place on the map. Give the zones a population field instead.", label);
  std::vector<Position> places;
  for (const Road& road : network.roads) {
    if (road.has_homes())
      places.insert(places.end(), {road.shape.front(), road.shape[road.shape.size() / 2], road.shape.back()});
  }
  const Area outline = Area::around(network.plane.flatten(places), outline_margin_m);
  std::vector<PopulationTile> tiles;
  std::vector<std::string> elsewhere;
  std::vector<Residents> residents;
  for (const std::string& path : paths) {
    if (tiles.emplace_back(path, places, context).empty()) elsewhere.push_back(path);
    add_residents(tiles, outline, network.plane, context.journal, residents);
  }
  if (elsewhere.size() == paths.size())
    fail("{} does not overlap the roads. Give the tile that covers them.", label);
  if (!elsewhere.empty())
    context.journal.note("Not used, for lying away from the roads: {}.", list_of(elsewhere));
  warn_of_unseen_streets(tiles, label, network, context.journal);
  return residents;
}

}  // namespace evsite
