#pragma once

#include <map>
#include <string>
#include <string_view>

#include "input/roads/road_source.hpp"
#include "table/trip_list.hpp"

namespace evsite {

// The formats of Transportation Networks for Research. `label` names the file in errors.

/// By its ending or its first tag.
bool is_tntp_file(const Source& source);
RoadNetwork parse_tntp_network(std::string_view text, const std::string& label, const RoadOptions& options,
                               Journal& journal);
TripList parse_tntp_trips(std::string_view text, const std::string& label, Journal& journal);
std::map<NodeLabel, Position> parse_tntp_nodes(std::string_view text, const std::string& label);

}  // namespace evsite
