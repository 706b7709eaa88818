#pragma once

#include <functional>

#include "network/road_network.hpp"
#include "table/table.hpp"

namespace evsite {

/// The turn_bans layer of a network file, or that table of an export. Its shapes must be in degrees.
std::vector<TurnBan> read_turn_bans(const Table& table);

/// GMNS lists the movements that are allowed. So where a link has any at a node, its others there are banned.
/// `is_for_cars` judges a movement's allowed_uses, and `label_of` a node id.
std::vector<TurnBan> bans_from_movements(
    const Table& movements, const RoadNetwork& network,
    const std::function<bool(std::string_view)>& is_for_cars,
    const std::function<std::optional<NodeLabel>(std::string_view)>& label_of);

}  // namespace evsite
