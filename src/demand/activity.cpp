#include "demand/activity.hpp"

#include <map>

#include "core/parallel.hpp"
#include "core/text.hpp"
#include "network/street_index.hpp"

namespace evsite {
namespace {

constexpr double residents_per_urban_km = 270;
constexpr double jobs_per_resident = 0.45;
constexpr double urban_km_per_km2 = 9;
constexpr double square_m = 500;
// A street of small houses has about 5,000 m2 of footprint a km.
constexpr double well_mapped_m2_per_km = 2000;
constexpr double least_well_mapped_share = 0.25;
constexpr double farthest_premises_m = 500;

/// Sums over the 3 by 3 squares around a place.
class Neighbourhoods {
 public:
  static constexpr double area_km2 = 9 * square_m * square_m / 1e6;

  void add(Xy at, double amount) {
    for (int east = -1; east <= 1; ++east) {
      for (int north = -1; north <= 1; ++north)
        sums_[key(at + Xy{east * square_m, north * square_m})] += amount;
    }
  }
  double around(Xy at) const {
    const auto found = sums_.find(key(at));
    return found == sums_.end() ? 0 : found->second;
  }

 private:
  static std::pair<double, double> key(Xy at) {
    return {std::floor(at.x / square_m), std::floor(at.y / square_m)};
  }
  std::map<std::pair<double, double>, double> sums_;
};

Xy middle_of(const RoadNetwork& network, const Road& road) {
  return (network.flat(road.from) + network.flat(road.to)) * 0.5;
}

double frontage_km(const Road& road) {
  if (!road.can_host_station()) return 0;
  // A main road that runs one way is mostly half of a divided one.
  return road.is_two_way() || rank_of(road.type) < 2 ? road.length_km : road.length_km / 2;
}

void rescale(RoadNetwork& network, const std::vector<bool>& is_mapped, const std::vector<double>& floor_m2,
             double Road::*amount) {
  double estimate = 0;
  double floor = 0;
  for (std::size_t id = 0; id < is_mapped.size(); ++id) {
    if (!is_mapped[id]) continue;
    estimate += network.roads[id].*amount;
    floor += floor_m2[id];
  }
  if (floor == 0) return;
  constexpr double trust = 0.9;  // even a well-mapped district has streets that were missed
  for (std::size_t id = 0; id < is_mapped.size(); ++id) {
    double& value = network.roads[id].*amount;
    if (is_mapped[id]) value = (1 - trust) * value + trust * estimate * floor_m2[id] / floor;
  }
}

/// Returns the share of the streets on which the buildings were used.
double follow_buildings(RoadNetwork& network, std::span<const Premises> premises,
                        const Neighbourhoods& street_km) {
  Neighbourhoods footprints;
  for (const Premises& place : premises) footprints.add(network.plane.flatten(place.at), place.footprint_m2);
  std::vector<bool> is_mapped;
  double mapped_homes = 0;
  double all_homes = 0;
  for (const Road& road : network.roads) {
    const Xy middle = middle_of(network, road);
    is_mapped.push_back(road.homes > 0 &&
                        footprints.around(middle) >= well_mapped_m2_per_km * street_km.around(middle));
    mapped_homes += is_mapped.back() ? road.homes : 0;
    all_homes += road.homes;
  }
  if (mapped_homes <= least_well_mapped_share * all_homes) return 0;

  const StreetIndex streets(network, [](const Road& road) { return road.can_host_station(); });
  std::vector<std::optional<RoadPoint>> nearest(premises.size());
  parallel_for(premises.size(), [&](std::size_t index) {
    nearest[index] = streets.nearest(network.plane.flatten(premises[index].at));
  });
  std::vector<double> home_floor(network.roads.size());
  std::vector<double> work_floor(network.roads.size());
  for (std::size_t index = 0; index < premises.size(); ++index) {
    if (!nearest[index] || nearest[index]->gap_m > farthest_premises_m) continue;
    home_floor[nearest[index]->road] += premises[index].home_floor_m2;
    work_floor[nearest[index]->road] += premises[index].work_floor_m2;
  }
  rescale(network, is_mapped, home_floor, &Road::homes);
  rescale(network, is_mapped, work_floor, &Road::jobs);
  return mapped_homes / all_homes;
}

}  // namespace

void estimate_activity(RoadNetwork& network, std::span<const Premises> premises) {
  Neighbourhoods street_km;
  for (const Road& road : network.roads) street_km.add(middle_of(network, road), frontage_km(road));
  double homes = 0;
  double jobs = 0;
  for (Road& road : network.roads) {
    // Country roads are long and empty, so a km counts in full only where streets are dense.
    const double density =
        street_km.around(middle_of(network, road)) / Neighbourhoods::area_km2 / urban_km_per_km2;
    road.homes = residents_per_urban_km * frontage_km(road) * std::min(density, 1.0);
    road.jobs = road.homes * std::min(density, 2.0) * (rank_of(road.type) > 0 ? 3 : 1);
    homes += road.homes;
    jobs += road.jobs;
  }
  for (Road& road : network.roads) road.jobs *= jobs > 0 ? jobs_per_resident * homes / jobs : 0;

  const double mapped_share = premises.empty() ? 0 : follow_buildings(network, premises, street_km);
  network.activity_evidence = "street length";
  if (mapped_share > 0) {
    network.activity_evidence = fmt::format(
        "buildings, land use and shops (well mapped on {} of the streets)", percent(mapped_share));
  }
}

}  // namespace evsite
