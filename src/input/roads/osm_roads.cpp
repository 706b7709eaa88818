#include "input/roads/osm_roads.hpp"

#include <unordered_map>
#include <unordered_set>

#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "geo/crs.hpp"
#include "input/roads/class_codes.hpp"
#include "input/roads/osm_file.hpp"
#include "input/roads/osm_places.hpp"

namespace evsite {
namespace {

constexpr double signal_reach_m = 40;

class OsmReader {
 public:
  explicit OsmReader(const RoadReading& reading) : reading_(reading) {}

  RoadSource read() {
    const auto scan = [&] {
      scan_osm_file(reading_.source.path,
                    {[&](std::int64_t id, Position at, const Tags& tags) { add_node(id, at, tags); },
                     [&](std::int64_t id, std::span<const std::int64_t> nodes, const Tags& tags) {
                       add_way(id, nodes, tags);
                     }});
    };
    in_parallel(scan, [&] { result_.network.crs_wkt = wgs84(); });  // which starts GDAL and PROJ meanwhile
    result_.network.is_from_osm = true;
    const auto by_id = [](const auto& a, const auto& b) { return a.first < b.first; };
    if (!std::is_sorted(locations_.begin(), locations_.end(), by_id))
      std::stable_sort(locations_.begin(), locations_.end(), by_id);
    std::sort(ways_.begin(), ways_.end(), [](const Way& a, const Way& b) { return a.id < b.id; });
    for (const Way& way : ways_) trace(way);
    mesh_.centre_plane();
    move_signals_to_junctions();
    report();
    const LocalPlane plane = mesh_.plane;
    in_parallel([&] { cut_into_roads(std::move(mesh_), result_.network); },
                [&] { places_.finish([&](std::int64_t node) { return locate(node); }, plane, result_); });
    return std::move(result_);
  }

 private:
  struct Way {
    std::int64_t id;
    std::vector<std::int64_t> nodes;
    Road road;
    /// Why it is left out, or what is odd about it.
    std::optional<NetworkIssue> issue;
  };

  void add_node(std::int64_t id, Position at, const Tags& tags) {
    constexpr std::size_t check_every = std::size_t{1} << 24U;
    if (locations_.emplace_back(id, at); locations_.size() % check_every == 0) {
      limits::require_memory(48.0 * static_cast<double>(locations_.size()),
                             "Reading " + reading_.source.label(), "Cut the extract to the study area.");
    }
    if (tags.pairs.empty()) return;
    if (tags["highway"] == "traffic_signals") signals_.insert(id);
    if (blocks_cars(tags)) barriers_.emplace(id, tags["barrier"]);
    places_.add_node(id, at, tags);
  }

  void add_way(std::int64_t id, std::span<const std::int64_t> nodes, const Tags& tags) {
    places_.add_way(id, nodes, tags);
    const std::string_view code = tags["highway"];
    const auto type = code.empty() ? std::nullopt : decode_class(CodeSystem::osm, code);
    if ((!type && !reading_.classes.lists(code)) || tags["area"] == "yes") return;
    const RoadClass road_class = reading_.classes.of(type.value_or(RoadType::unclassified), code);
    if (!road_class.is_drivable || car_access(tags) == false) {
      if (type != RoadType::path) left_out_.add(road_class.is_drivable ? "no public access" : code);
      return;
    }
    const std::string source_id = std::to_string(id);
    Way& way = ways_.emplace_back(Way{id, {nodes.begin(), nodes.end()}, road_class.road(), {}});
    const Direction direction = direction_of(tags, road_class.type);
    const auto values = stated_values(tags, direction);
    if (direction == Direction::both || direction == Direction::along)
      way.road.forward = road_class.carriageway(source_id, values[0]);
    if (direction == Direction::both || direction == Direction::against)
      way.road.backward = road_class.carriageway(source_id, values[1]);
    way.road.name = tags["name"].empty() ? tags["ref"] : tags["name"];
    way.road.is_structure = !is_any_of(tags["bridge"], {"", "no"}) || !is_any_of(tags["tunnel"], {"", "no"});
    way.road.is_roundabout = is_any_of(tags["junction"], {"roundabout", "circular"});
    if (direction == Direction::closed) {
      way.issue = {
          "closed", source_id, "dropped: reversible, and its direction in the peak hour is unknown", {}};
    } else if (!is_any_of(tags["maxspeed"], {"", "signals", "variable"}) &&
               !parse_maxspeed(tags["maxspeed"])) {
      way.issue = {"odd_value",
                   source_id,
                   fmt::format("maxspeed is '{}', so a default was used", tags["maxspeed"]),
                   {}};
    }
  }

  std::optional<Position> locate(std::int64_t node) const {
    const auto found = std::partition_point(locations_.begin(), locations_.end(),
                                            [&](const auto& entry) { return entry.first < node; });
    return found != locations_.end() && found->first == node ? std::optional(found->second) : std::nullopt;
  }

  std::uint32_t vertex_of(std::int64_t node, Position at) {
    const auto [entry, is_new] = vertices_.try_emplace(node, 0);
    if (is_new) {
      entry->second = mesh_.add_vertex(at);
      mesh_.vertices.back().has_signal = signals_.contains(node);
    }
    return entry->second;
  }

  /// Adds a way to the mesh, broken at barriers and at nodes that the file lacks.
  void trace(const Way& way) {
    auto& issues = result_.network.issues;
    const bool is_open = way.road.forward || way.road.backward;
    Mesh::Path path;
    const auto end_path = [&] {
      if (path.size() > 1) {
        mesh_.lines.emplace_back().road = way.road;
        mesh_.paths.push_back(path);
      }
      path.clear();
    };
    std::optional<Position> last_seen;
    bool has_gap = false;
    for (const std::int64_t node : way.nodes) {
      const auto at = locate(node);
      has_gap = has_gap || !at;
      if (at) last_seen = at;
      if (!at || !is_open) {
        end_path();
      } else if (const auto barrier = barriers_.find(node); barrier != barriers_.end()) {
        issues.push_back({"barrier", way.road.source_id(), "cut at a " + barrier->second, at});
        if (!path.empty()) path.push_back(mesh_.add_vertex(*at));
        end_path();
        path.push_back(mesh_.add_vertex(*at));
      } else {
        path.push_back(vertex_of(node, *at));
      }
    }
    end_path();
    if (has_gap)
      issues.push_back(
          {"missing_nodes", std::to_string(way.id), "cut where the file lacks its nodes", last_seen});
    cut_ways_ += has_gap ? 1 : 0;
    if (way.issue) issues.emplace_back(*way.issue).at = last_seen;
  }

  /// Signals are often mapped at the stop line, a little short of the junction that they control.
  void move_signals_to_junctions() {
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

  void report() const {
    Journal& journal = reading_.context.journal;
    if (!left_out_.empty())
      journal.note("Left out as not for through traffic: {}. --road-classes can make a class drivable.",
                   left_out_.listing());
    if (cut_ways_ > 0)
      journal.warn("{}: {} had missing nodes and were cut there. An extract with complete ways avoids that.",
                   reading_.source.label(), count_of(cut_ways_, "way"));
  }

  const RoadReading& reading_;
  std::vector<std::pair<std::int64_t, Position>> locations_;
  std::unordered_set<std::int64_t> signals_;
  std::unordered_map<std::int64_t, std::string> barriers_;
  std::unordered_map<std::int64_t, std::uint32_t> vertices_;
  std::vector<Way> ways_;
  OsmPlaces places_;
  ValueCounts left_out_;
  std::size_t cut_ways_ = 0;
  Mesh mesh_;
  RoadSource result_;
};

}  // namespace

RoadSource read_osm_roads(const RoadReading& reading) {
  return OsmReader(reading).read();
}

}  // namespace evsite
