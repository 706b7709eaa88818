#include "models/range/range_plan.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace evsite {

std::string_view name_of(Objective objective) {
  if (objective == Objective::total_cost) return "total";
  return objective == Objective::failed_km ? "failed-km" : "failed-trips";
}

RangePlan::RangePlan(const Problem& problem, RangeScenario its_scenario, const SizingRules& its_sizing,
                     Score score, const Score& baseline, const StudyArea& area)
    : scenario(std::move(its_scenario)),
      sizing(its_sizing),
      outcome(score.allocation.total),
      before(baseline.allocation.total),
      access(zone_access(area, score.allocation)) {
  plan = score.plan;
  objective = score.objective;
  charging_trips = outcome.charging_trips;
  traffic = std::move(score.traffic);
  travel_hours_before = baseline.traffic.travel_hours;
  flow_before_vph = baseline.traffic.flow_vph;
  for (const BuildStep& step : build_order(problem, plan)) {
    add_station(step.site, score.allocation, area.sites[step.site]);
    stations.back().build_order = static_cast<int>(stations.size());
    details.back().gain = step.saving;
  }
  for (const SiteId site : problem.instance().existing()) {
    add_station(site, score.allocation, area.sites[site]);
    stations.back().is_existing = true;
  }
  const auto failed_in = [&](const Allocation& allocation) {
    return sum_to_zones(area.zoning, [&](CellId cell) { return allocation.by_origin[cell].failed_trips; });
  };
  const std::vector<double> failed = failed_in(score.allocation);
  const std::vector<double> failed_before = failed_in(baseline.allocation);
  for (std::size_t zone = 0; zone < failed.size(); ++zone)
    zones.push_back({0, failed[zone], failed_before[zone]});
  for (const ZonePart& part : area.zoning.parts) zones[part.zone].trips += part.trips;
  for (const auto& trips : problem.ev_trips()) {
    for (const EvTrip& trip : trips)
      trips_beyond_range += trip.km > problem.rules().range_km + tie_km ? trip.count : 0;
  }
}

void RangePlan::add_station(SiteId site, const Allocation& allocation, const ListedSite& listed) {
  const auto slot =
      std::find(allocation.sites.begin(), allocation.sites.end(), site) - allocation.sites.begin();
  const StationUse& use = allocation.stations[static_cast<std::size_t>(slot)];
  StationFigures& station = stations.emplace_back();
  station.site = site;
  station.charges = use.charges;
  station.ports = ports_needed(use.charges, sizing);
  station.wait_hours = mean_wait_hours(station.ports, use.charges, sizing.charge_hours).value_or(0);
  station.kw = station.ports * sizing.port_kw;
  details.push_back(
      {use,
       {},
       station.ports > listed.ports.value_or(infinity) || station.kw > listed.kw.value_or(infinity)});
}

RangeZone RangePlan::total_of(const Zoning& zoning, bool priority) const {
  RangeZone total;
  for (std::size_t zone = 0; zone < zones.size(); ++zone) {
    if ((zoning.zones[zone].weight > 1) != priority) continue;
    total.trips += zones[zone].trips;
    total.failed_trips += zones[zone].failed_trips;
    total.failed_trips_before += zones[zone].failed_trips_before;
  }
  return total;
}

void RangePlan::check(const Findings& findings, Journal& journal) const {
  if (outcome.short_trips() == 0)
    journal.warn(
        "No trip is short of range, so no station is used and the sites mean nothing. Check --range, --soc "
        "and --ev-share.");
  if (trips_beyond_range > 0) {
    journal.warn("{} EV trips an hour are longer than the range of {}; the model allows them one charge.",
                 rounded(trips_beyond_range), findings.units.length(scenario.rules.range_km));
  }
  std::vector<std::string> overloaded;
  for (std::size_t index = 0; index < stations.size(); ++index) {
    const StationFigures& station = stations[index];
    if (details[index].is_over_limit)
      overloaded.push_back(fmt::format("{} (needs {}, {} kW)", findings.area.sites[station.site].name,
                                       count_of(static_cast<std::size_t>(station.ports), "port"),
                                       grouped(station.kw)));
  }
  if (!overloaded.empty())
    journal.warn("The load exceeds the site's limit on ports or kW at: {}.", list_of(overloaded));
}

}  // namespace evsite
