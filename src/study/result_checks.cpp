#include "study/result_checks.hpp"

#include "core/text.hpp"

namespace evsite {
namespace {

void check_congestion(const Findings& findings, Journal& journal) {
  const Equilibrium& traffic = *findings.traffic();
  const auto links = directed_roads(findings.area.network);
  double hours = 0;
  double free_flow_hours = 0;
  for (std::size_t link = 0; link < links.size(); ++link) {
    if (links[link].road->type == RoadType::connector) continue;
    hours += traffic.flow_vph[link] * traffic.link_hours[link];
    free_flow_hours += traffic.flow_vph[link] * links[link].way->delay.free_flow_hours;
  }
  if (hours <= findings.area.network.rules.slowest_peak * free_flow_hours) return;
  journal.warn(
      "Traffic is {} times slower than on empty roads, which is more than a real peak hour. {}, and the "
      "capacities (--road-classes).",
      rounded(hours / free_flow_hours),
      findings.area.demand_evidence.empty()
          ? "Check that the trips are for one hour (--demand-scale 0.1 turns a day into its peak)"
          : "Check --population and --trip-rate");
}

void check_plan(const Findings& findings, const PlanFigures& plan, Journal& journal) {
  if (plan.cut_short)
    journal.warn("The search was cut short. The plan is the best found so far, scored exactly.");
  if (plan.outcome.short_trips() == 0)
    journal.warn(
        "No trip is short of range, so no station is used and the sites mean nothing. Check --range, --soc "
        "and --ev-share.");
  if (plan.trips_beyond_range > 0) {
    journal.warn("{} EV trips an hour are longer than the range of {}; the model allows them one charge.",
                 rounded(plan.trips_beyond_range), findings.units.length(plan.variant.rules.range_km));
  }
  std::vector<std::string> overloaded;
  for (const StationFigures& station : plan.stations) {
    if (station.is_over_limit)
      overloaded.push_back(fmt::format("{} (needs {}, {} kW)", findings.area.sites[station.site].name,
                                       count_of(static_cast<std::size_t>(station.ports), "port"),
                                       grouped(station.peak_kw)));
  }
  if (!overloaded.empty())
    journal.warn("The load exceeds the site's limit on ports or kW at: {}.", list_of(overloaded));
}

}  // namespace

void check_results(const Findings& findings, double target_gap, Journal& journal) {
  double gap = findings.traffic()->relative_gap;
  for (const PlanFigures& plan : findings.plans) gap = std::max(gap, plan.traffic.relative_gap);
  if (gap > target_gap)
    journal.warn(
        "The traffic equilibrium did not converge: its relative gap is {:.1e}, short of {:g}. Travel times, "
        "and above all the time added, are rough. On an overloaded network, giving --gap makes it work "
        "longer.",
        gap, target_gap);
  check_congestion(findings, journal);
  if (findings.plan() != nullptr) check_plan(findings, *findings.plan(), journal);
  if (findings.rival && findings.rival->cut_short)
    journal.warn("The search for the best plan was cut short.");
  if (const auto& fit = findings.count_fit) {
    journal.note(
        "Fit to {}: correlation {:.2f}; the modelled hour is {} of the counted traffic, and once scaled to "
        "it errs by {} (RMSE).",
        count_of(fit->links, "traffic count"), fit->correlation, percent(fit->ratio), percent(fit->error));
  }
}

}  // namespace evsite
