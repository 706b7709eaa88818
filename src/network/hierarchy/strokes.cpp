#include "network/hierarchy/strokes.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace evsite {
namespace {

/// Far enough to pass the kink with which a line is often drawn into a junction.
constexpr double heading_reach_m = 20;
/// Cosines of the bend: 40 and 80 degrees.
constexpr double least_straightness = 0.766;
constexpr double least_straightness_by_name = 0.174;

Xy heading_of(const RoadNetwork& network, const Road& road, bool is_start) {
  const auto point = [&](std::size_t index) {
    return network.plane.flatten(road.shape[is_start ? index : road.shape.size() - 1 - index]);
  };
  std::size_t index = 1;
  while (index + 1 < road.shape.size() && distance(point(0), point(index)) < heading_reach_m) ++index;
  return direction_from(point(0), point(index));
}

/// Above 0 if one arm runs on into the other, and the higher the better.
double continuation(const RoadNetwork& network, const Arm& first, const Arm& second, bool are_alone) {
  const Road& a = network.roads[first.road];
  const Road& b = network.roads[second.road];
  const auto leaves = [](const Road& road, const Arm& arm) {
    return (arm.is_start ? road.forward : road.backward).has_value();
  };
  if (!a.is_two_way() && !b.is_two_way() && leaves(a, first) == leaves(b, second)) return 0;
  const double straightness = -dot(first.heading, second.heading);
  if (!a.name.empty() && a.name == b.name)
    return straightness > least_straightness_by_name ? 1 + straightness : 0;
  return are_alone || straightness > least_straightness ? std::max(straightness, 0.01) : 0;
}

}  // namespace

std::vector<std::vector<Arm>> arms_at_nodes(const RoadNetwork& network) {
  std::vector<std::vector<Arm>> arms(network.nodes.size());
  for (std::size_t id = 0; id < network.roads.size(); ++id) {
    const Road& road = network.roads[id];
    arms[road.from].push_back({RoadId(id), true, heading_of(network, road, true)});
    arms[road.to].push_back({RoadId(id), false, heading_of(network, road, false)});
  }
  return arms;
}

std::vector<Stroke> find_strokes(const RoadNetwork& network, const std::vector<std::vector<Arm>>& arms) {
  std::vector<std::array<const Arm*, 2>> onward(network.roads.size());  // from each road's end and start
  const auto partner = [&](const Arm& arm) -> const Arm*& { return onward[arm.road][arm.is_start ? 1 : 0]; };
  for (const std::vector<Arm>& meeting : arms) {
    std::vector<std::tuple<double, const Arm*, const Arm*>> pairs;
    for (const Arm& first : meeting) {
      for (const Arm* second = meeting.data(); second != &first; ++second)
        pairs.emplace_back(continuation(network, first, *second, meeting.size() == 2), &first, second);
    }
    std::sort(pairs.rbegin(), pairs.rend());
    for (const auto& [fit, first, second] : pairs) {
      if (fit == 0 || partner(*first) != nullptr || partner(*second) != nullptr) continue;
      partner(*first) = second;
      partner(*second) = first;
    }
  }
  std::vector<Stroke> strokes;
  std::vector<bool> is_taken(network.roads.size());
  for (std::size_t id = 0; id < is_taken.size(); ++id) {
    if (is_taken[id]) continue;
    is_taken[id] = true;
    Stroke& stroke = strokes.emplace_back(1, RoadId(id));
    for (const Arm* arm : onward[id]) {
      std::reverse(stroke.begin(), stroke.end());
      for (; arm != nullptr && !is_taken[arm->road]; arm = onward[arm->road][arm->is_start ? 0 : 1])
        is_taken[stroke.emplace_back(arm->road)] = true;
    }
  }
  return strokes;
}

}  // namespace evsite
