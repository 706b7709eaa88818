#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/roads/road_source.hpp"
#include "siting/listed_site.hpp"

namespace evsite {

struct SiteListOptions {
  FieldRoles fields{"--site-field", {}};
  /// Count chargers that serve only one make of car.
  bool include_one_make = false;
};

/// Whether an option's value is node ids or a word such as "parking", and so no file.
bool is_site_keyword(const std::string& value);

/// Reads the value of `option`: node ids, "parking", "fuel", "osm", or a layer or table.
std::vector<ListedSite> read_sites(const std::string& option, const std::string& value,
                                   const SiteListOptions& options, const RoadNetwork& network,
                                   const std::optional<std::vector<Amenity>>& amenities,
                                   const ReadContext& context);

}  // namespace evsite
