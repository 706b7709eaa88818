#pragma once

#include <optional>
#include <string>
#include <vector>

#include "demand/activity.hpp"
#include "formats/files.hpp"
#include "input/roads/road_classes.hpp"
#include "network/joining/mesh.hpp"
#include "network/map_edge.hpp"
#include "options/file_options.hpp"
#include "result/class_reading.hpp"
#include "siting/amenity.hpp"
#include "table/schemas.hpp"

namespace evsite {

/// What a reader of one format hands over: roads cut at junctions, but not yet measured or cleaned.
struct RoadSource {
  RoadNetwork network;
  std::vector<Premises> premises;
  /// Only from OpenStreetMap.
  std::optional<std::vector<Amenity>> amenities;
  /// A trip table that comes with the roads; empty for none.
  std::string own_demand;
  /// Places where lines cross without joining.
  std::size_t crossings = 0;
  /// Speeds and lanes are final, even those marked as assumed.
  bool has_own_values = false;
  EdgeClues edge_clues;
  /// Only from a layer with a class field.
  std::vector<ClassReading> classes;
  /// The roads as release 1.0 read them, where that may differ.
  std::optional<RoadNetwork> first_release;
};

/// What every reader of roads is given.
struct RoadReading {
  const Source& source;
  const RoadOptions& options;
  const RoadClasses& classes;
  const std::vector<SchemaRule>& own_values;
  const ReadContext& context;
};

/// A feature's parts, with those that continue each other put together and repeated points left out.
std::vector<std::vector<Position>> lines_of(Shape shape);

/// Makes one two-way line of each pair of sealed lines that are the two directions of a stretch.
void merge_opposites(std::vector<SourceLine>& lines);

/// Joins, snaps and cuts lines into `result`'s network.
void connect_lines(std::vector<SourceLine> lines, const RoadOptions& options, RoadSource& result);

/// A network exactly as its links name their nodes, with no joining or cleaning. Nodes ascend by label.
RoadNetwork network_as_is(std::vector<SourceLine> lines, std::vector<NodeLabel> more_nodes);

}  // namespace evsite
