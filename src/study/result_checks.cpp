#include "study/result_checks.hpp"

#include "core/text.hpp"

namespace evsite {
namespace {

void check_congestion(const Findings& findings, Journal& journal) {
  const Equilibrium& traffic = *findings.traffic();
  const auto links = directed_roads(findings.area.network);
  double free_flow_hours = 0;
  double all_km = 0;
  double jammed_km = 0;
  for (std::size_t link = 0; link < links.size(); ++link) {
    const DelayCurve& delay = links[link].way->delay;
    free_flow_hours += traffic.flow_vph[link] * delay.free_flow_hours;
    all_km += links[link].road->length_km;
    jammed_km += traffic.link_hours[link] > 2 * delay.free_flow_hours ? links[link].road->length_km : 0;
  }
  constexpr double slowest_real_peak = 2.5;
  if (traffic.travel_hours <= slowest_real_peak * free_flow_hours) return;
  journal.warn("Traffic is {} times slower than on empty roads, and {} of the road length is jammed. {}",
               rounded(traffic.travel_hours / free_flow_hours), percent(jammed_km / all_km),
               findings.area.demand_evidence.empty()
                   ? "If the trips are for a whole day, turn them into a peak hour with --demand-scale 0.1."
                   : "Check --population, --trip-rate and the capacities in --road-classes.");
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
