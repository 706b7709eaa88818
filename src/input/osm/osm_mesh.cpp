#include "input/osm/osm_mesh.hpp"

#include <algorithm>

namespace evsite {
namespace {

constexpr double signal_reach_m = 40;

}  // namespace

std::optional<Position> OsmNodes::locate(std::int64_t node) const {
  const auto found = std::partition_point(locations.begin(), locations.end(),
                                          [&](const auto& entry) { return entry.first < node; });
  return found != locations.end() && found->first == node ? std::optional(found->second) : std::nullopt;
}

std::uint32_t OsmMesher::vertex_of(std::int64_t node, Position at, bool is_apart) {
  // A road across the 180th meridian is mapped as two, each ending at a node of its own.
  if (std::abs(at.x) == 180) node = meridian_nodes_.try_emplace(at.y, node).first->second;
  const auto [entry, is_new] = (is_apart ? vertices_apart_ : vertices_).try_emplace(node, 0);
  if (is_new) {
    entry->second = mesh_.add_vertex(at);
    mesh_.vertices.back().has_signal = nodes_.signals.contains(node);
    if (nodes_.true_ends.contains(node)) mesh_.vertices.back().end = RoadEnd::true_end;
  }
  return entry->second;
}

void OsmMesher::expect(std::size_t ways) {
  constexpr std::size_t vertices_a_way = 6;
  mesh_.lines.reserve(ways + ways / 4);
  mesh_.vertices.reserve(vertices_a_way * ways);
  vertices_.reserve(vertices_a_way * ways);
}

void OsmMesher::add(const OsmWay& way, const std::unordered_set<std::int64_t>* doors) {
  const bool is_open = way.road.forward || way.road.backward;
  Mesh::Path path;
  const auto end_path = [&] {
    if (path.size() > 1) {
      mesh_.lines.emplace_back().road = way.road;
      mesh_.paths.push_back(path);
    }
    path.clear();
  };
  const auto mark_cut = [&] {
    if (!path.empty()) mesh_.vertices[path.back()].end = RoadEnd::cut;
  };
  std::optional<Position> last_seen;
  bool has_gap = false;
  bool is_after_gap = false;
  for (const std::int64_t node : way.nodes) {
    const auto at = nodes_.locate(node);
    if (!at) mark_cut();
    if (!at || !is_open) {
      end_path();
    } else if (const auto barrier = barriers_.find(node); barrier != barriers_.end()) {
      network_.issues.push_back({"barrier", way.road.source_id(), "cut at a " + barrier->second, at});
      const auto add_end = [&] {
        path.push_back(mesh_.add_vertex(*at));
        mesh_.vertices.back().end = RoadEnd::true_end;
      };
      if (!path.empty()) add_end();
      end_path();
      add_end();
    } else {
      const std::uint32_t vertex =
          path.emplace_back(vertex_of(node, *at, doors != nullptr && !doors->contains(node)));
      if (is_after_gap) mark_cut();
      if (pinned_.contains(node)) {
        end_path();
        path.push_back(vertex);
      }
    }
    has_gap = has_gap || !at;
    is_after_gap = !at;
    if (at) last_seen = at;
  }
  end_path();
  if (has_gap)
    network_.issues.push_back(
        {"missing_nodes", std::to_string(way.id), "cut where the file lacks its nodes", last_seen});
  ways_with_gaps_ += has_gap ? 1 : 0;
  if (way.issue) network_.issues.emplace_back(*way.issue).at = last_seen;
}

void OsmMesher::finish() {
  mesh_.centre_plane();
  move_signals_to_junctions();
  cut_into_roads(std::move(mesh_), network_);
}

// Signals are often mapped at the stop line, a little short of the junction that they control.
void OsmMesher::move_signals_to_junctions() {
  const std::vector<std::uint8_t> neighbours = mesh_.neighbour_counts();
  for (const Mesh::Path& path : mesh_.paths) {
    for (const std::uint32_t signal : path) {
      if (!mesh_.vertices[signal].has_signal || neighbours[signal] > 2) continue;
      const auto reach = [&](std::uint32_t vertex) {
        return neighbours[vertex] > 2 ? distance(mesh_.flat(vertex), mesh_.flat(signal)) : infinity;
      };
      const std::uint32_t junction = *std::min_element(
          path.begin(), path.end(), [&](std::uint32_t a, std::uint32_t b) { return reach(a) < reach(b); });
      if (reach(junction) > signal_reach_m) continue;
      mesh_.vertices[signal].has_signal = false;
      mesh_.vertices[junction].has_signal = true;
    }
  }
}

}  // namespace evsite
