#pragma once

#include <map>
#include <string>

#include "input/roads/road_source.hpp"

namespace evsite {

/// Goes up when a stored file would be misread by the code of the version before.
inline constexpr int format_version = 2;

/// The `run` table of one of our GeoPackages; empty for any other source. Throws if a later release wrote it.
std::multimap<std::string, std::string> read_run_table(const std::string& path, const ReadContext& context);

/// Whether a layer is the `links` of a network or result that evsite wrote.
bool is_network_file(const Table& links);

/// Reads such a file, with whatever has been edited in it.
RoadSource read_network_file(Table links, const RoadReading& reading);

/// The `as_written` field: the values by which edits are later told from what evsite wrote.
std::string as_written(const Road& road, const Carriageway& way, bool is_on_earth);

}  // namespace evsite
