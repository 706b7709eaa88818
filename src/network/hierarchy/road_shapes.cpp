#include "network/hierarchy/road_shapes.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/parallel.hpp"
#include "core/spatial_index.hpp"
#include "core/units.hpp"

namespace evsite {
namespace {

/// Cosines between two arms: under 35 degrees, and from 55 to 125.
constexpr double fork_cosine = 0.82;
constexpr double side_cosine = 0.57;
constexpr double twin_cosine = 0.95;
constexpr double close_twin_m = 9;
constexpr double far_twin_m = 45;
constexpr double probe_spacing_m = 150;
/// Shorter segments are wobbles of the drawing, and no bends of the road.
constexpr double least_chord_m = 15;
constexpr double square_m = 500;

void measure_line(const std::vector<Xy>& points, RoadShape& shape) {
  std::optional<Xy> heading;
  for (std::size_t index = 1, from = 0; index < points.size(); ++index) {
    shape.km += distance(points[index - 1], points[index]) / metres_per_km;
    if (distance(points[from], points[index]) < least_chord_m) continue;
    const Xy next = direction_from(points[from], points[index]);
    shape.turning += heading ? std::acos(std::clamp(dot(*heading, next), -1.0, 1.0)) : 0;
    heading = next;
    from = index;
  }
  shape.km = std::max(shape.km, 1e-4);
}

void measure_junction(const std::vector<Arm>& meeting, std::vector<RoadShape>& shapes) {
  if (meeting.size() < 3) return;
  bool has_fork = false;
  for (const Arm& arm : meeting) {
    bool has_side_street = false;
    for (const Arm& other : meeting) {
      has_fork = has_fork || (&other != &arm && dot(arm.heading, other.heading) > fork_cosine);
      has_side_street = has_side_street || std::abs(dot(arm.heading, other.heading)) < side_cosine;
    }
    shapes[arm.road].side_streets += has_side_street ? 1 : 0;
  }
  for (const Arm& arm : meeting) shapes[arm.road].forks += has_fork ? 1 : 0;
}

/// Peels off the roads that end in nothing, until only loops are left.
void mark_dead_ends(const RoadNetwork& network, const std::vector<std::vector<Arm>>& arms,
                    std::vector<RoadShape>& shapes) {
  std::vector<std::size_t> left(arms.size());
  for (std::size_t node = 0; node < arms.size(); ++node) left[node] = arms[node].size();
  for (std::size_t first = 0; first < arms.size(); ++first) {
    for (NodeId node(first); left[node] == 1;) {
      const Arm& arm = *std::find_if(arms[node].begin(), arms[node].end(),
                                     [&](const Arm& some) { return !shapes[some.road].is_dead_end; });
      shapes[arm.road].is_dead_end = true;
      left[node] = 0;
      node = network.roads[arm.road].other_end(node);
      --left[node];
    }
  }
}

void measure_surroundings(const std::vector<std::vector<Xy>>& lines, std::vector<RoadShape>& shapes) {
  const auto square_of = [](Xy at) {
    return std::pair(std::lround(at.x / square_m), std::lround(at.y / square_m));
  };
  std::map<std::pair<long, long>, std::pair<double, double>> km_in;  // all, and dead ends
  for (std::size_t id = 0; id < lines.size(); ++id) {
    for (std::size_t index = 1; index < lines[id].size(); ++index) {
      const Segment segment{lines[id][index - 1], lines[id][index]};
      const double metres = distance(segment.start, segment.end);
      const int pieces = 1 + static_cast<int>(metres / square_m);
      for (int piece = 0; piece < pieces; ++piece) {
        auto& [all, dead] = km_in[square_of(segment.at((piece + 0.5) / pieces))];
        all += metres / pieces / metres_per_km;
        dead += shapes[id].is_dead_end ? metres / pieces / metres_per_km : 0;
      }
    }
  }
  parallel_for(lines.size(), [&](std::size_t id) {
    const auto [x, y] = square_of(lines[id][lines[id].size() / 2]);
    double all = 1e-3;
    double dead = 0;
    for (long column = x - 1; column <= x + 1; ++column) {
      for (auto square = km_in.lower_bound({column, y - 1}); square != km_in.upper_bound({column, y + 1});
           ++square) {
        all += square->second.first;
        dead += square->second.second;
      }
    }
    shapes[id].density = all / std::pow(3 * square_m / metres_per_km, 2);
    shapes[id].dead_ends_around = dead / all;
  });
}

/// Finds the lines that cross a road or run beside it.
class Neighbours {
 public:
  Neighbours(const RoadNetwork& network, const std::vector<std::vector<Xy>>& lines) : network_(network) {
    for (std::size_t id = 0; id < lines.size(); ++id) {
      for (std::size_t index = 1; index < lines[id].size(); ++index)
        segments_.push_back({lines[id][index - 1], lines[id][index]});
      owners_.resize(segments_.size(), id);
    }
    index_.emplace(segments_);
  }

  void measure(std::size_t id, const std::vector<Xy>& points, RoadShape& shape) const {
    const double probes = std::ceil(shape.km * metres_per_km / probe_spacing_m);
    const double spacing_m = shape.km * metres_per_km / probes;
    double ahead_m = spacing_m / 2;
    for (std::size_t index = 1; index < points.size(); ++index) {
      const Segment segment{points[index - 1], points[index]};
      const double metres = distance(segment.start, segment.end);
      for (const std::size_t other : crossing(segment, id))
        shape.overpasses += share_a_node(id, owners_[other]) ? 0 : 1;
      for (; ahead_m < metres; ahead_m += spacing_m) {
        const double gap_m =
            gap_to_twin(segment.at(ahead_m / metres), direction_from(segment.start, segment.end), id);
        if (gap_m <= far_twin_m) (gap_m <= close_twin_m ? shape.close_twin : shape.far_twin) += 1 / probes;
      }
      ahead_m -= metres;
    }
  }

 private:
  bool share_a_node(std::size_t first, std::size_t second) const {
    const Road& a = network_.roads[first];
    const Road& b = network_.roads[second];
    return a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to;
  }

  std::vector<std::size_t> crossing(const Segment& segment, std::size_t id) const {
    Extent box;
    for (const Xy at : {segment.start, segment.end}) box.include(at.x, at.y);
    std::vector<std::size_t> found = index_->touching(box);
    std::erase_if(found, [&](std::size_t other) {
      return owners_[other] == id || !segment.crossing_with(segments_[other]);
    });
    return found;
  }

  double gap_to_twin(Xy at, Xy heading, std::size_t id) const {
    const Xy across = Xy{-heading.y, heading.x} * far_twin_m;
    double gap_m = infinity;
    for (const std::size_t other : crossing({at - across, at + across}, id)) {
      const Segment& twin = segments_[other];
      if (std::abs(dot(heading, direction_from(twin.start, twin.end))) > twin_cosine)
        gap_m = std::min(gap_m, twin.distance_to(at));
    }
    return gap_m;
  }

  const RoadNetwork& network_;
  std::vector<Segment> segments_;
  std::vector<std::size_t> owners_;
  std::optional<SpatialIndex> index_;
};

}  // namespace

std::vector<RoadShape> road_shapes(const RoadNetwork& network, const std::vector<std::vector<Arm>>& arms) {
  std::vector<RoadShape> shapes(network.roads.size());
  std::vector<std::vector<Xy>> lines(shapes.size());
  parallel_for(shapes.size(), [&](std::size_t id) {
    lines[id] = network.plane.flatten(network.roads[id].shape);
    measure_line(lines[id], shapes[id]);
  });
  for (const std::vector<Arm>& meeting : arms) measure_junction(meeting, shapes);
  mark_dead_ends(network, arms, shapes);
  measure_surroundings(lines, shapes);
  const Neighbours neighbours(network, lines);
  parallel_for(shapes.size(), [&](std::size_t id) { neighbours.measure(id, lines[id], shapes[id]); });
  return shapes;
}

}  // namespace evsite
