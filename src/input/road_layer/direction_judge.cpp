#include "input/road_layer/direction_judge.hpp"

#include <cmath>
#include <set>
#include <unordered_map>

#include "core/spatial_index.hpp"
#include "network/road_network.hpp"

namespace evsite {
namespace {

// Evidence is in rough log odds.
constexpr double trap_evidence = 2;
/// For a one-way line at a junction; two-way lines taken as one-way would make a trap at far more than one in
/// thirty.
constexpr double untrapped_evidence = 0.06;
constexpr double twin_evidence = 0.3;
constexpr double ring_evidence = 1;
constexpr double clear_lead = 6;
constexpr std::size_t most_open_codes = 6;

constexpr double nearest_twin_m = 4;
constexpr double farthest_twin_m = 35;
constexpr double parallel_cosine = 0.97;
constexpr double largest_ring_m = 50;

struct Line {
  std::size_t code;
  std::vector<Xy> points;
  std::array<Position, 2> ends;
};

double cross(Xy a, Xy b) {
  return a.x * b.y - a.y * b.x;
}

/// The centre of a line that is an arc of a small circle, and 1 if it runs anticlockwise or else -1.
std::optional<std::pair<Xy, double>> arc_of(const std::vector<Xy>& points) {
  if (points.size() < 3) return std::nullopt;
  const Xy a = points[std::max<std::size_t>(1, points.size() / 3)] - points[0];
  const Xy b = points[std::max<std::size_t>(2, 2 * points.size() / 3)] - points[0];
  const double turn = 2 * cross(a, b);
  if (std::abs(turn) < 1e-6) return std::nullopt;
  const Xy centre =
      points[0] + Xy{b.y * dot(a, a) - a.y * dot(b, b), a.x * dot(b, b) - b.x * dot(a, a)} * (1 / turn);
  const double radius = distance(centre, points[0]);
  const auto is_on_it = [&](Xy point) { return std::abs(distance(centre, point) - radius) < 0.2 * radius; };
  if (radius > largest_ring_m || !std::all_of(points.begin(), points.end(), is_on_it)) return std::nullopt;
  return std::pair(centre, turn > 0 ? 1.0 : -1.0);
}

class Judge {
 public:
  Judge(const Table& table, std::size_t column, const DirectionReading& reading)
      : for_along_(reading.size()), rows_(reading.size()) {
    std::optional<LocalPlane> plane;
    for (std::size_t row = 0; row < table.shapes.size(); ++row) {
      const Shape& shape = table.shapes[row];
      if (shape.kind != Shape::Kind::line || shape.parts.empty() || shape.parts[0].size() < 2) continue;
      if (!plane) side_ = drives_on_the_left(shape.parts[0][0]) ? -1 : 1;
      if (!plane) plane.emplace(std::vector{shape.parts[0][0]});
      const auto code =
          static_cast<std::size_t>(std::distance(reading.begin(), reading.find(table.cell(row, column))));
      Line& line = lines_.emplace_back(Line{code, {}, {shape.parts[0].front(), shape.parts[0].back()}});
      for (const Position at : shape.parts[0]) line.points.push_back(plane->flatten(at));
      ++rows_[code];
    }
    find_junctions(table);
    find_twins();
    find_rings();
  }

  double score(const std::vector<Direction>& reading) const {
    double score = 0;
    for (std::size_t code = 0; code < reading.size(); ++code) {
      if (reading[code] == Direction::along || reading[code] == Direction::against)
        score += untrapped_evidence * rows_[code] +
                 (reading[code] == Direction::along ? 1 : -1) * for_along_[code];
    }
    for (const auto& [arms, count] : junctions_) {
      bool has_way_in = false;
      bool has_way_out = false;
      for (const auto& [code, side] : arms) {
        const Direction leaving = side == 0 ? Direction::along : Direction::against;
        has_way_in = has_way_in || reading[code] != leaving;
        has_way_out = has_way_out || reading[code] == leaving || reading[code] == Direction::both ||
                      reading[code] == Direction::closed;
      }
      score -= has_way_in && has_way_out ? 0 : trap_evidence * count;
    }
    return score;
  }

 private:
  using Arms = std::set<std::pair<std::size_t, std::size_t>>;

  /// By the codes that start and end there. An end on another line's inner vertex shows nothing.
  void find_junctions(const Table& table) {
    std::unordered_map<Position, Arms, PositionHash> ends;
    for (const Line& line : lines_) {
      for (std::size_t side = 0; side < 2; ++side) ends[line.ends[side]].emplace(line.code, side);
    }
    for (const Shape& shape : table.shapes) {
      for (const auto& part : shape.parts) {
        for (std::size_t inner = 1; inner + 1 < part.size(); ++inner) {
          if (part[inner] != part.front() && part[inner] != part.back()) ends.erase(part[inner]);
        }
      }
    }
    for (const auto& entry : ends) ++junctions_[entry.second];
  }

  /// Where traffic keeps right, a carriageway has its twin on its left.
  void find_twins() {
    std::vector<Segment> segments;
    std::vector<const Line*> owners;
    for (const Line& line : lines_) {
      for (std::size_t index = 1; index < line.points.size(); ++index)
        segments.push_back({line.points[index - 1], line.points[index]});
      owners.resize(segments.size(), &line);
    }
    const SpatialIndex index(segments);
    for (const Line& line : lines_) {
      const Segment middle{line.points[line.points.size() / 2 - 1], line.points[line.points.size() / 2]};
      const Xy at = middle.at(0.5);
      const Xy heading = direction_from(middle.start, middle.end);
      const Xy left{-heading.y, heading.x};
      for (const double side : {1, -1}) {
        const Segment probe{at + left * (side * nearest_twin_m), at + left * (side * farthest_twin_m)};
        const auto near = index.touching(Extent{at.x, at.y, at.x, at.y}.grown(farthest_twin_m));
        const auto is_twin = [&](std::size_t other) {
          return owners[other] != &line && probe.crossing_with(segments[other]) &&
                 std::abs(dot(heading, direction_from(segments[other].start, segments[other].end))) >
                     parallel_cosine;
        };
        if (std::any_of(near.begin(), near.end(), is_twin))
          for_along_[line.code] += twin_evidence * side * side_;
      }
    }
  }

  /// An arc that closes, or runs on into another about the same centre, is a roundabout's.
  void find_rings() {
    std::vector<std::tuple<const Line*, Xy, double>> arcs;
    std::unordered_multimap<Position, Xy, PositionHash> centres;
    for (const Line& line : lines_) {
      const auto arc = arc_of(line.points);
      if (!arc) continue;
      arcs.emplace_back(&line, arc->first, arc->second);
      for (const Position end : line.ends) centres.emplace(end, arc->first);
    }
    for (const auto& [line, centre, turn] : arcs) {
      const auto runs_on = [&, centre = centre, line = line](Position end) {
        const auto [first, last] = centres.equal_range(end);
        return std::count_if(first, last, [&](const auto& other) {
                 return distance(other.second, centre) < 0.4 * distance(centre, line->points[0]);
               }) > 1;
      };
      if (runs_on(line->ends[0]) && runs_on(line->ends[1]))
        for_along_[line->code] += ring_evidence * turn * side_;
    }
  }

  std::vector<Line> lines_;
  double side_ = 1;
  /// By code.
  std::vector<double> for_along_;
  std::vector<double> rows_;
  std::map<Arms, double> junctions_;
};

}  // namespace

std::optional<DirectionReading> judge_directions(const Table& table, std::size_t column,
                                                 DirectionReading reading,
                                                 const std::vector<std::string>& open) {
  if (open.empty() || open.size() > most_open_codes) return std::nullopt;
  const Judge judge(table, column, reading);
  std::multimap<double, DirectionReading, std::greater<>> ranked;
  for (std::size_t choice = 0; choice < static_cast<std::size_t>(std::pow(3, open.size())); ++choice) {
    for (std::size_t index = 0, rest = choice; index < open.size(); ++index, rest /= 3)
      reading[open[index]] = static_cast<Direction>(rest % 3);
    std::vector<Direction> meanings;
    for (const auto& entry : reading) meanings.push_back(entry.second);
    ranked.emplace(judge.score(meanings), reading);
  }
  return ranked.begin()->first - std::next(ranked.begin())->first >= clear_lead
             ? std::optional(ranked.begin()->second)
             : std::nullopt;
}

}  // namespace evsite
