#pragma once

#include <unordered_map>
#include <unordered_set>

#include "network/joining/mesh.hpp"

namespace evsite {

struct OsmWay {
  std::int64_t id;
  std::vector<std::int64_t> nodes;
  Road road;
  /// Why it is left out, or what is odd about it.
  std::optional<NetworkIssue> issue;
};

/// What is known of a file's nodes.
struct OsmNodes {
  /// Ascending by id, once the file is read.
  std::vector<std::pair<std::int64_t, Position>> locations;
  std::unordered_set<std::int64_t> signals;
  std::unordered_set<std::int64_t> true_ends;

  std::optional<Position> locate(std::int64_t node) const;
};
/// The nodes that stop cars, with what each is.
using OsmBarriers = std::unordered_map<std::int64_t, std::string>;

/// Joins ways by their node ids.
class OsmMesher {
 public:
  /// The `pinned` nodes stay nodes of the network even where no roads meet.
  OsmMesher(const OsmNodes& nodes, const OsmBarriers& barriers, std::unordered_set<std::int64_t> pinned,
            RoadNetwork& network)
      : nodes_(nodes), barriers_(barriers), pinned_(std::move(pinned)), network_(network) {}

  /// Makes room for about this many ways.
  void expect(std::size_t ways);
  /// Broken at barriers and at nodes that the file lacks. If `doors` are given, it joins the ways added
  /// without them only there.
  void add(const OsmWay& way, const std::unordered_set<std::int64_t>* doors = nullptr);
  /// Cuts the ways into the network's roads.
  void finish();
  std::size_t ways_with_gaps() const { return ways_with_gaps_; }

 private:
  std::uint32_t vertex_of(std::int64_t node, Position at, bool is_apart);
  void move_signals_to_junctions();

  const OsmNodes& nodes_;
  const OsmBarriers& barriers_;
  std::unordered_set<std::int64_t> pinned_;
  RoadNetwork& network_;
  Mesh mesh_;
  std::unordered_map<std::int64_t, std::uint32_t> vertices_;
  std::unordered_map<std::int64_t, std::uint32_t> vertices_apart_;
  /// By latitude.
  std::unordered_map<double, std::int64_t> meridian_nodes_;
  std::size_t ways_with_gaps_ = 0;
};

}  // namespace evsite
