#pragma once

#include "formats/files.hpp"
#include "network/road_network.hpp"
#include "options/file_options.hpp"
#include "siting/rollout_tables.hpp"

namespace evsite {

struct SubstationList {
  std::string label;
  std::vector<Substation> substations;
  /// In step with them, in degrees: a point, a supply area, or none.
  std::vector<Shape> shapes;
};

/// Points, supply areas or a plain table, with their headroom in kW.
SubstationList read_substations(const GridOptions& options, const RoadNetwork& network,
                                const ReadContext& context);

}  // namespace evsite
