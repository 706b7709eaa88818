#include "input/road_layer/motorway_build.hpp"

#include <set>
#include <unordered_map>

#include "core/units.hpp"
#include "geo/crs.hpp"

namespace evsite {
namespace {

/// 55 mph. The first class of a numbered scale is the motorways if it is this fast, however it is drawn.
constexpr double first_class_kmh = 88;
constexpr double least_one_way_share = 0.8;
/// A street that crosses may pass beneath, but one that stops on the road is a junction. A motorway has a
/// few, where it ends or the map errs.
constexpr double most_side_streets_per_km = 0.2;
constexpr double side_streets_forgiven = 4;

struct Build {
  double km = 0;
  double one_way_km = 0;
  double speed_km = 0;
  double timed_km = 0;
  std::set<std::pair<double, double>> side_streets;

  double speed_kmh() const { return timed_km > 0 ? speed_km / timed_km : 0; }
  bool is_one_way() const { return one_way_km >= least_one_way_share * km; }
  bool is_fenced() const {
    return static_cast<double>(side_streets.size()) <= side_streets_forgiven + most_side_streets_per_km * km;
  }
};

struct Arm {
  std::size_t line;
  Position towards;
};

class BuildJudge {
 public:
  BuildJudge(const std::vector<SourceLine>& lines, const std::vector<GuessedLine>& guessed)
      : lines_(lines), guessed_(guessed), guess_of_(lines.size()) {
    for (const GuessedLine& line : guessed) guess_of_[line.index] = &line;
    for (std::size_t index = 0; index < lines.size(); ++index) {
      const auto& shape = lines[index].road.shape;
      for (std::size_t at = 1; at < shape.size() && lines[index].road.type != RoadType::connector; ++at) {
        arms_[shape[at - 1]].push_back({index, shape[at]});
        arms_[shape[at]].push_back({index, shape[at - 1]});
      }
    }
    for (const GuessedLine& line : guessed) measure(line);
  }

  std::map<std::size_t, RoadType> verdicts() {
    std::map<std::size_t, RoadType> types;
    std::vector<std::size_t> reached;
    for (const GuessedLine& line : guessed_) {
      const bool seems_one = lines_[line.index].road.type == RoadType::motorway;
      if (is_motorway(line.code) || (seems_one && builds_[line.code].is_fenced())) {
        types[reached.emplace_back(line.index)] = RoadType::motorway;
      } else if (seems_one) {
        types[line.index] = RoadType::trunk;
      }
    }
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const Position at : lines_[reached[next]].road.shape) {
        const auto& arms = arms_[at];
        const auto is_street = [&](const Arm& arm) {
          return is_two_way(arm.line) && !types.contains(arm.line);
        };
        if (std::any_of(arms.begin(), arms.end(), is_street)) continue;
        for (const Arm& arm : arms) {
          if (may_be_ramp(arm.line, at) && types.try_emplace(arm.line, RoadType::motorway_link).second)
            reached.push_back(arm.line);
        }
      }
    }
    drop_ramps_of_other_classes(types);
    return types;
  }

 private:
  /// Ramps have a class of their own. A divided avenue is one-way too, but little of its class is reached.
  void drop_ramps_of_other_classes(std::map<std::size_t, RoadType>& types) {
    std::map<std::string, double> reached_km;
    for (const auto& [line, type] : types)
      reached_km[guess_of_[line]->code] += geodesic_km(lines_[line].road.shape);
    std::erase_if(types, [&](const auto& entry) {
      const std::string& code = guess_of_[entry.first]->code;
      return entry.second == RoadType::motorway_link && 2 * reached_km[code] < builds_[code].km;
    });
  }

  bool is_two_way(std::size_t line) const {
    return guess_of_[line] != nullptr ? guess_of_[line]->is_two_way : lines_[line].road.is_two_way();
  }

  void measure(const GuessedLine& line) {
    Build& build = builds_[line.code];
    const auto& shape = lines_[line.index].road.shape;
    const double km = geodesic_km(shape);
    build.km += km;
    build.one_way_km += line.is_two_way ? 0 : km;
    build.speed_km += line.speed_kmh * km;
    build.timed_km += line.speed_kmh > 0 ? km : 0;
    for (const Position at : shape) {
      std::set<std::pair<double, double>> streets;
      for (const Arm& arm : arms_[at]) {
        const bool is_own = guess_of_[arm.line] != nullptr && guess_of_[arm.line]->code == line.code;
        if (!is_own && is_two_way(arm.line)) streets.emplace(arm.towards.x, arm.towards.y);
      }
      if (streets.size() == 1) build.side_streets.emplace(at.x, at.y);
    }
  }

  bool is_motorway(const std::string& code) {
    const Build& build = builds_[code];
    return build.is_fenced() && ((build.is_one_way() && build.speed_kmh() >= least_motorway_kmh) ||
                                 (code == "1" && build.speed_kmh() >= first_class_kmh));
  }

  /// It is one-way and starts or ends here, where a street that passes beneath runs on under its own name.
  bool may_be_ramp(std::size_t line, Position at) {
    if (guess_of_[line] == nullptr || is_two_way(line)) return false;
    const auto& shape = lines_[line].road.shape;
    const auto& arms = arms_[at];
    const auto is_same_street = [&](const Arm& arm) {
      return lines_[arm.line].road.name == lines_[line].road.name;
    };
    const bool runs_on = std::count_if(arms.begin(), arms.end(), is_same_street) == 2 && arms.size() == 4;
    return (shape.front() == at || shape.back() == at) && !runs_on;
  }

  const std::vector<SourceLine>& lines_;
  const std::vector<GuessedLine>& guessed_;
  std::vector<const GuessedLine*> guess_of_;
  std::unordered_map<Position, std::vector<Arm>, PositionHash> arms_;
  std::map<std::string, Build> builds_;
};

}  // namespace

std::map<std::size_t, RoadType> judge_by_build(const std::vector<SourceLine>& lines,
                                               const std::vector<GuessedLine>& guessed) {
  return BuildJudge(lines, guessed).verdicts();
}

}  // namespace evsite
