#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "network/road_network.hpp"

namespace evsite {

/// A line as a source draws it, with all that decides what it joins.
struct SourceLine {
  Road road;
  /// Keeps the line's inner vertices apart from other levels; its ends join any.
  int level = 0;
  /// Where given, an end joins only at its own level.
  std::optional<std::array<int, 2>> end_levels;
  /// Where given, an end joins by this node id alone.
  std::array<std::optional<NodeLabel>, 2> end_nodes;
  /// The source's own topology is complete, so inner vertices join nothing.
  bool is_sealed = false;
};

/// Lines as paths through shared vertices: the form in which they are joined and repaired.
struct Mesh {
  using Path = std::vector<std::uint32_t>;

  std::vector<RoadNode> vertices;
  /// Their shapes are not kept up to date; the paths are.
  std::vector<SourceLine> lines;
  std::vector<Path> paths;
  LocalPlane plane;

  std::uint32_t add_vertex(Position at);
  Xy flat(std::uint32_t vertex) const { return plane.flatten(vertices[vertex].at); }
  void centre_plane();
  /// For each vertex, how many others it has a segment to, counted up to 3.
  std::vector<std::uint8_t> neighbour_counts() const;
};

/// Joins lines where they share a vertex, as far as their levels and node ids allow.
Mesh join_at_shared_vertices(std::vector<SourceLine> lines);

/// Cuts the lines into roads at every junction. Stretches drawn twice are dropped, and the two directions of
/// one stretch become one road. Lengths are left at 0 unless the source gave them.
void cut_into_roads(Mesh mesh, RoadNetwork& network);

}  // namespace evsite
