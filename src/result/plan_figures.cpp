#include "result/plan_figures.hpp"

#include <algorithm>

namespace evsite {
namespace {

StationFigures size_station(SiteId site, const Allocation& allocation, const FigureSetting& setting) {
  StationFigures station;
  station.site = site;
  station.use = allocation.stations[static_cast<std::size_t>(
      std::find(allocation.sites.begin(), allocation.sites.end(), site) - allocation.sites.begin())];
  station.ports = ports_needed(station.use.charges, setting.sizing);
  station.wait_hours =
      mean_wait_hours(station.ports, station.use.charges, setting.sizing.charge_hours).value_or(0);
  station.peak_kw = station.ports * setting.sizing.port_kw;
  const ListedSite& listed = setting.sites[site];
  station.is_over_limit =
      station.ports > listed.ports.value_or(infinity) || station.peak_kw > listed.kw.value_or(infinity);
  return station;
}

/// Sums the cells' results back to the user's zones, each part taking its share of its cell's trips.
std::vector<ZoneFigures> sum_to_zones(const SitingInstance& instance, const Allocation& after,
                                      const Allocation& before, const Zoning& zoning) {
  std::vector<double> cell_trips(instance.cell_count());
  for (const ZonePart& part : zoning.parts) cell_trips[part.cell] += part.trips;
  std::vector<ZoneFigures> zones(zoning.zones.size());
  Matrix<double> charges(zones.size(), after.sites.size());
  std::vector<double> reached_share(zones.size());
  for (const ZonePart& part : zoning.parts) {
    ZoneFigures& zone = zones[part.zone];
    const double share = part.trips > 0 ? part.trips / cell_trips[part.cell] : 0;
    zone.trips += part.trips;
    zone.failed_trips += share * after.by_origin[part.cell].failed_trips;
    zone.failed_trips_before += share * before.by_origin[part.cell].failed_trips;
    double nearest_km = infinity;
    for (std::size_t slot = 0; slot < after.sites.size(); ++slot) {
      charges(part.zone, slot) += share * after.to_station(part.cell, slot);
      nearest_km = std::min(nearest_km, instance.km().to_site(after.sites[slot], part.cell));
    }
    if (nearest_km == infinity) continue;
    zone.nearest_station_km = zone.nearest_station_km.value_or(0) + part.home_share * nearest_km;
    reached_share[part.zone] += part.home_share;
  }
  for (std::size_t zone = 0; zone < zones.size(); ++zone) {
    if (zones[zone].nearest_station_km) *zones[zone].nearest_station_km /= reached_share[zone];
    const auto row = charges.row(zone);
    const auto most = std::max_element(row.begin(), row.end());
    if (most != row.end() && *most > 0)
      zones[zone].main_station = after.sites[static_cast<std::size_t>(most - row.begin())];
  }
  return zones;
}

}  // namespace

std::string_view name_of(Objective objective) {
  if (objective == Objective::total_cost) return "total";
  return objective == Objective::failed_km ? "failed-km" : "failed-trips";
}

ZoneFigures PlanFigures::total_of(const Zoning& zoning, bool priority) const {
  ZoneFigures total;
  for (std::size_t zone = 0; zone < zones.size(); ++zone) {
    if ((zoning.zones[zone].weight > 1) != priority) continue;
    total.trips += zones[zone].trips;
    total.failed_trips += zones[zone].failed_trips;
    total.failed_trips_before += zones[zone].failed_trips_before;
  }
  return total;
}

void PlanFigures::drop_detail() {
  traffic.flow_vph = traffic.link_hours = flow_before_vph = std::vector<double>();
  traffic.flow_vph.shrink_to_fit();
  traffic.link_hours.shrink_to_fit();
  flow_before_vph.shrink_to_fit();
  runners_up = std::vector<Move>();
}

PlanFigures figures_of_plan(const Problem& problem, const RangeScenario& variant, Score score,
                            const Score& baseline, const FigureSetting& setting) {
  PlanFigures figures;
  figures.variant = variant;
  figures.plan = score.plan;
  figures.objective = score.objective;
  figures.outcome = score.allocation.total;
  figures.before = baseline.allocation.total;
  figures.traffic = std::move(score.traffic);
  figures.travel_hours_before = baseline.traffic.travel_hours;
  figures.flow_before_vph = baseline.traffic.flow_vph;
  for (const BuildStep& step : build_order(problem, score.plan)) {
    StationFigures& station =
        figures.stations.emplace_back(size_station(step.site, score.allocation, setting));
    station.build_order = static_cast<int>(figures.stations.size());
    station.gain = step.saving;
  }
  for (const SiteId site : problem.instance().existing())
    figures.stations.emplace_back(size_station(site, score.allocation, setting)).is_existing = true;
  figures.zones = sum_to_zones(problem.instance(), score.allocation, baseline.allocation, setting.zoning);
  for (const auto& trips : problem.ev_trips()) {
    for (const EvTrip& trip : trips)
      figures.trips_beyond_range += trip.km > problem.rules().range_km + tie_km ? trip.count : 0;
  }
  return figures;
}

}  // namespace evsite
