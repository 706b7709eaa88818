#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/files.hpp"
#include "network/road_network.hpp"
#include "options/file_options.hpp"
#include "siting/amenity.hpp"
#include "siting/listed_site.hpp"

namespace evsite {

/// Reads the value of `option`: node ids, "parking", "fuel", "osm", or a layer or table.
std::vector<ListedSite> read_sites(const std::string& option, const std::string& value,
                                   const SiteListOptions& options, const RoadNetwork& network,
                                   const std::optional<std::vector<Amenity>>& amenities,
                                   const ReadContext& context);

}  // namespace evsite
