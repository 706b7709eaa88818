#pragma once

#include "formats/files.hpp"
#include "network/road_network.hpp"

namespace evsite {

/// Turns a road layer's coordinates into longitude and latitude, leaving the source's system in crs_wkt.
void place_roads(Table& table, const ReadContext& context);

/// Gives a table without shapes a point for each row, if it has columns of coordinates.
/// The roles x and y name them.
void add_points_from_columns(Table& table, const FieldRoles& roles = {});

/// Turns a layer's coordinates into longitude and latitude, and checks that it lies by the roads.
/// Without a system of its own it takes whichever of --crs, the roads' and degrees puts it there.
void place_beside(Table& table, const RoadNetwork& network, const ReadContext& context);

/// Whether all the coordinates could be longitude and latitude of one region.
bool could_be_degrees(const Extent& extent);

}  // namespace evsite
