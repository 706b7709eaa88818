#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "formats/osm_file.hpp"
#include "input/osm/osm_tags.hpp"

namespace evsite {

/// Gathers what a map has beside its roads: buildings, land use, shops, car parks and chargers.
class OsmPlaces {
 public:
  void add_node(std::int64_t id, Position at, const Tags& tags);
  void add_way(std::int64_t id, std::span<const std::int64_t> nodes, const Tags& tags);

  void add_relation(std::int64_t id, std::span<const OsmMember> members, const Tags& tags);

  using Locate = std::function<std::optional<Position>(std::int64_t node)>;
  /// Once the whole file is read, since a way may come before its nodes.
  void finish(const Locate& locate, const LocalPlane& plane, RoadSource& result);

 private:
  enum class Use { none, homes, work, unknown };
  struct Outline {
    std::vector<std::int64_t> nodes;
    Use building = Use::none;
    double floors = 0;
    bool is_working_land = false;
    std::optional<Amenity> amenity;
  };

  /// A multipolygon or a site.
  struct Group {
    Amenity amenity;
    std::vector<std::int64_t> nodes;
    std::vector<std::int64_t> ways;
  };

  static Use use_of(const Tags& tags);
  void place_groups(const Locate& locate);

  std::vector<Outline> outlines_;
  std::vector<Group> groups_;
  /// A way's id and two of its nodes, far apart: enough to place a relation that it may be in.
  std::vector<std::array<std::int64_t, 3>> way_corners_;
  std::vector<Premises> premises_;
  std::vector<Amenity> amenities_;
};

}  // namespace evsite
