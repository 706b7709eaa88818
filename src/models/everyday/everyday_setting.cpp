#include "models/everyday/everyday_setting.hpp"

#include <numeric>

#include "models/everyday/plan_size.hpp"

namespace evsite {
namespace {

/// For each cell, its share of the residents; or where there are none, of the trips that start in the area.
std::vector<double> resident_shares(const Zoning& zoning, const TravelTimes& times) {
  std::vector<double> shares(zoning.zone_cell_count());
  for (const ZonePart& part : zoning.parts) {
    const Zone& zone = zoning.zones[part.zone];
    shares[part.cell] += zone.population.value_or(0) * part.home_share;
  }
  const auto total = [&] { return std::accumulate(shares.begin(), shares.end(), 0.0); };
  if (total() == 0) std::copy_n(row_totals(times.trips).begin(), shares.size(), shares.begin());
  const double sum = total();
  for (double& share : shares) share = sum > 0 ? share / sum : 0;
  return shares;
}

}  // namespace

EverydaySetting::EverydaySetting(const PlanningTask& planning_task, const EverydayScenario& first)
    : task(planning_task),
      area(task.findings.area),
      times(*area.instance, task.assigner.assign().link_hours, area.demand.inner_trips),
      coverage(times, resident_shares(area.zoning, times), first.access_hours),
      calibration(area),
      spacing(task.limits()) {
  const Stations existing = PortRules(first, area, calibration, &task.journal).existing();
  if (first.fits_use) calibration.fit(demand_of(first), existing, area, first.peak_share, task.journal);
}

ChargeDemand EverydaySetting::demand_of(const EverydayScenario& scenario) const {
  return charge_demand(scenario, area.zoning, *area.instance, times).scaled(calibration.demand_scale);
}

}  // namespace evsite
