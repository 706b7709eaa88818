#include "input/osm/osm_places.hpp"

#include <set>

#include "core/spatial_index.hpp"
#include "core/text.hpp"
#include "geo/area.hpp"
#include "input/osm/osm_chargers.hpp"

namespace evsite {
namespace {

constexpr double shop_floor_m2 = 150;
// Sheds and works have few jobs for their size, so their floors count for less than one.
constexpr double shed_floors = 0.5;

bool is_workplace(const Tags& tags) {
  return !tags["shop"].empty() || !tags["office"].empty() || !tags["craft"].empty() ||
         is_any_of(tags["amenity"],
                   {"restaurant", "cafe", "fast_food", "pub", "bar", "bank", "pharmacy", "school", "college",
                    "university", "hospital", "clinic", "doctors", "townhall"});
}

std::optional<Amenity> amenity_of(std::string_view type, std::int64_t id, const Tags& tags) {
  const auto kind = amenity_kind(tags);
  if (!kind) return std::nullopt;
  std::string_view name = tags["name"];
  if (name.empty()) name = tags["brand"];
  Amenity amenity{*kind, fmt::format("{}/{}", type, id), std::string(name), {}, {}};
  if (!amenity.is_plot()) describe_charger(tags, amenity);
  return amenity;
}

double area_m2(const std::vector<Position>& ring, const LocalPlane& plane) {
  double twice = 0;
  for (std::size_t index = 0; index < ring.size(); ++index) {
    const Xy a = plane.flatten(ring[index]);
    const Xy b = plane.flatten(ring[(index + 1) % ring.size()]);
    twice += a.x * b.y - b.x * a.y;
  }
  return std::abs(twice) / 2;
}

}  // namespace

OsmPlaces::Use OsmPlaces::use_of(const Tags& tags) {
  const std::string_view building = tags["building"];
  if (is_any_of(building, {"", "no", "garage", "garages", "shed", "roof", "hut", "carport", "greenhouse",
                           "barn", "farm_auxiliary", "ruins", "construction", "service", "parking"}))
    return Use::none;
  if (is_any_of(building, {"house", "residential", "apartments", "detached", "terrace", "semidetached_house",
                           "bungalow", "dormitory", "farm", "static_caravan"}))
    return Use::homes;
  return building == "yes" && !is_workplace(tags) ? Use::unknown : Use::work;
}

void OsmPlaces::add_node(std::int64_t id, Position at, const Tags& tags) {
  if (is_workplace(tags)) premises_.push_back({at, 0, 0, shop_floor_m2});
  if (auto amenity = amenity_of("node", id, tags)) {
    amenity->at = at;
    amenities_.push_back(std::move(*amenity));
  }
}

void OsmPlaces::add_way(std::int64_t id, std::span<const std::int64_t> nodes, const Tags& tags) {
  if (tags["highway"].empty()) way_corners_.push_back({id, nodes.front(), nodes[(nodes.size() - 1) / 2]});
  Outline outline{{},
                  use_of(tags),
                  0,
                  is_any_of(tags["landuse"], {"industrial", "commercial", "retail", "education"}),
                  amenity_of("way", id, tags)};
  if (nodes.size() < 4 || (outline.building == Use::none && !outline.is_working_land && !outline.amenity))
    return;
  outline.nodes.assign(nodes.begin(), nodes.end());
  const bool is_shed = is_any_of(tags["building"], {"industrial", "warehouse", "manufacture", "hangar"});
  const double usual_floors = tags["building"] == "apartments" ? 4 : 2;
  outline.floors = is_shed
                       ? shed_floors
                       : std::clamp(to_number(tags["building:levels"]).value_or(usual_floors), 1.0, 100.0);
  outlines_.push_back(std::move(outline));
}

void OsmPlaces::add_relation(std::int64_t id, std::span<const OsmMember> members, const Tags& tags) {
  auto amenity = amenity_of("relation", id, tags);
  if (!amenity) return;
  Group& group = groups_.emplace_back(Group{std::move(*amenity), {}, {}});
  for (const OsmMember& member : members) {
    if (member.type != OsmMember::Type::relation && member.role != "inner")
      (member.type == OsmMember::Type::node ? group.nodes : group.ways).push_back(member.id);
  }
}

void OsmPlaces::place_groups(const Locate& locate) {
  std::sort(way_corners_.begin(), way_corners_.end());
  std::set<std::string> members;
  std::vector<Amenity> placed;
  for (Group& group : groups_) {
    for (const std::int64_t node : group.nodes)
      members.insert(fmt::format("{} node/{}", group.amenity.is_plot(), node));
    for (const std::int64_t way : group.ways) {
      members.insert(fmt::format("{} way/{}", group.amenity.is_plot(), way));
      const auto found =
          std::lower_bound(way_corners_.begin(), way_corners_.end(), way,
                           [](const auto& corners, std::int64_t id) { return corners[0] < id; });
      if (found != way_corners_.end() && (*found)[0] == way)
        group.nodes.insert(group.nodes.end(), found->begin() + 1, found->end());
    }
    Extent extent;
    for (const std::int64_t node : group.nodes) {
      if (const auto at = locate(node)) extent.include(at->x, at->y);
    }
    if (!extent.empty()) placed.emplace_back(std::move(group.amenity)).at = extent.centre();
  }
  // A member that is tagged like its relation is no second place.
  if (!members.empty())
    std::erase_if(amenities_, [&](const Amenity& amenity) {
      return members.contains(fmt::format("{} {}", amenity.is_plot(), amenity.id));
    });
  amenities_.insert(amenities_.end(), placed.begin(), placed.end());
}

void OsmPlaces::finish(const Locate& locate, const LocalPlane& plane, RoadSource& result) {
  std::vector<Shape> working_land;
  std::vector<std::size_t> undecided;
  std::vector<Xy> undecided_places;
  for (Outline& outline : outlines_) {
    std::vector<Position> ring;
    Extent extent;
    for (const std::int64_t node : outline.nodes) {
      if (const auto at = locate(node)) extent.include(ring.emplace_back(*at).x, at->y);
    }
    if (ring.size() < 3) continue;
    if (outline.is_working_land) working_land.push_back({Shape::Kind::polygon, {ring}, {1}});
    if (outline.amenity) amenities_.emplace_back(std::move(*outline.amenity)).at = extent.centre();
    if (outline.building == Use::none) continue;
    const double footprint = area_m2(ring, plane);
    const double floor = footprint * outline.floors;
    if (outline.building == Use::unknown) {
      undecided.push_back(premises_.size());
      undecided_places.push_back(plane.flatten(extent.centre()));
    }
    premises_.push_back({extent.centre(), footprint, outline.building == Use::work ? 0 : floor,
                         outline.building == Use::work ? floor : 0});
  }

  // A plain building is a home, unless it stands on land that is used for work.
  const SpatialIndex index(undecided_places);
  for (const Shape& land : working_land) {
    const Area area({&land, 1}, plane);
    for (const std::size_t found : index.touching(area.extent())) {
      Premises& building = premises_[undecided[found]];
      if (area.contains(undecided_places[found]))
        building = {building.at, building.footprint_m2, 0, building.footprint_m2};
    }
  }
  place_groups(locate);
  std::sort(amenities_.begin(), amenities_.end(),
            [](const Amenity& a, const Amenity& b) { return a.id < b.id; });
  result.premises = std::move(premises_);
  result.amenities = std::move(amenities_);
}

}  // namespace evsite
