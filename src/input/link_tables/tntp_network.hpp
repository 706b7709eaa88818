#pragma once

#include "input/roads/road_source.hpp"

namespace evsite {

/// The links, zones and centroids of a TNTP network, with no places yet. `label` names the file in errors.
RoadNetwork parse_tntp_network(std::string_view text, const std::string& label, const RoadOptions& options,
                               Journal& journal);

}  // namespace evsite
