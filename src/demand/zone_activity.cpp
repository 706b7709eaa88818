#include "demand/zone_activity.hpp"

#include "core/error.hpp"

namespace evsite {
namespace {

/// The streets' estimate for each zone: of its own streets, or of those nearest to it.
std::vector<Activity> street_activity(const std::vector<Zone>& zones, const Streets& streets,
                                      const RoadNetwork& network) {
  std::vector<Activity> activity(zones.size());
  std::vector<bool> is_taken(streets.traits.size());
  std::vector<std::size_t> point_zones;
  std::vector<Xy> points;
  for (std::size_t index = 0; index < zones.size(); ++index) {
    const Zone& zone = zones[index];
    for (const NodeId node : zone.streets) {
      activity[index].add(streets.traits[node]);
      is_taken[node] = true;
    }
    if (!zone.streets.empty() || !zone.is_placed() || zone.shape.kind == Shape::Kind::polygon) continue;
    point_zones.push_back(index);
    points.push_back(zone.node.valid() ? network.flat(zone.node) : *zone.centre);
  }
  if (points.empty()) return activity;
  const SpatialIndex index(points);
  for (const NodeId node : streets.entrances) {
    if (!is_taken[node]) activity[point_zones[index.nearest(network.flat(node))]].add(streets.traits[node]);
  }
  return activity;
}

}  // namespace

ZoneActivity weigh_activity(std::vector<Zone>& zones, const Streets& streets, const RoadNetwork& network,
                            std::optional<double> population, bool follows_residents) {
  std::vector<Activity> activity = street_activity(zones, streets, network);
  Activity total;
  for (std::size_t index = 0; index < zones.size(); ++index) {
    const double whole = zones[index].inside_share > 0 ? 1 / zones[index].inside_share : 0;
    activity[index] = {zones[index].population.value_or(activity[index].homes * whole),
                       zones[index].jobs.value_or(activity[index].jobs * whole)};
    total.homes += zones[index].is_placed() ? activity[index].homes * zones[index].inside_share : 0;
    total.jobs += activity[index].jobs;
  }
  if (total.homes <= 0)
    fail(
        "No zone by the roads has residents, so there are no trips to estimate. Check the zones, or "
        "--zone-field population=FIELD.");
  if (!zones.front().jobs && zones.front().population && follows_residents) {
    for (Activity& zone : activity) zone.jobs = zone.homes;
    total.jobs = total.homes;
  }
  const double scale = population.value_or(total.homes) / total.homes;
  std::vector<double> sizes;
  for (std::size_t index = 0; index < zones.size(); ++index) {
    zones[index].population = activity[index].homes *= scale;
    const double job_share = total.jobs > 0 ? activity[index].jobs / total.jobs : 0;
    sizes.push_back(zones[index].inside_share * (activity[index].homes / (scale * total.homes) + job_share));
  }
  return {std::move(activity), std::move(sizes), scale * total.homes};
}

}  // namespace evsite
