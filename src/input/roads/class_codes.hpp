#pragma once

#include <optional>
#include <string_view>

#include "network/road_type.hpp"

namespace evsite {

/// The systems of road classes that are known, the least mistakable first.
enum class CodeSystem { osm, mtfcc, cfcc, ordnance_survey, words, fhwa, fhwa_before_2008 };

std::string_view name_of(CodeSystem system);
std::optional<RoadType> decode_class(CodeSystem system, std::string_view code);

/// For a road with no usable class. `side_street_kmh` is the layer's usual low speed; 0 is unknown.
RoadType type_by_speed_and_lanes(double speed_kmh, double lanes, double side_street_kmh);

}  // namespace evsite
