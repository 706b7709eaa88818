#pragma once

#include "network/hierarchy/type_odds.hpp"

namespace evsite {

/// From a table in the form of gis_data/road_clues.csv.
ClueWeights parse_clue_weights(std::string_view text);

}  // namespace evsite
