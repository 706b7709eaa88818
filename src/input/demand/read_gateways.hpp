#pragma once

#include "demand/gateway_traffic.hpp"
#include "demand/zoning.hpp"
#include "formats/files.hpp"

namespace evsite {

/// Those of gis_data/gateway_traffic.csv.
const GatewayRules& gateway_rules();

/// A layer of points, such as the `gateways` of a result after editing. A point by one of the gateways that
/// were `found` takes its roads, and any other the nearest node. Blank volumes follow the road's class.
std::vector<Gateway> read_gateways(const std::string& source, const std::vector<Gateway>& found,
                                   const RoadNetwork& network, const ReadContext& context);

}  // namespace evsite
