#include <algorithm>
#include <filesystem>

#include "core/text.hpp"
#include "models/range/range_plan.hpp"

namespace evsite {
namespace {

std::string priority_sentence(const Findings& findings, const RangePlan& plan) {
  const auto change = [&](bool priority) {
    const RangeZone total = plan.total_of(findings.area.zoning, priority);
    const double ev_trips = std::max(total.trips * plan.scenario.ev_share, 1e-300);
    return fmt::format("from {}% to {}%", rounded(100 * total.failed_trips_before / ev_trips),
                       rounded(100 * total.failed_trips / ev_trips));
  };
  return fmt::format("In the priority areas the share of EV trips that fail goes {}; elsewhere {}.",
                     change(true), change(false));
}

std::vector<std::string> headline(const Findings& findings, const RangePlan& plan) {
  const DisplayUnits& units = findings.units;
  const bool has_existing = plan.stations.size() > plan.plan.size();
  std::vector<std::string> sentences = {
      fmt::format("In the peak hour, {} EV trips are short of range. That is a stress test under an assumed "
                  "charge ({}), not a forecast.",
                  rounded(plan.outcome.short_trips()),
                  std::filesystem::path(plan.scenario.soc).filename().string()),
      fmt::format("With {}, {} of them are rescued{}, by a mean detour of {}.",
                  count_of(plan.plan.size(), "new station"), percent(plan.outcome.rescued_share()),
                  has_existing ? fmt::format(" ({} today)", percent(plan.before.rescued_share())) : "",
                  units.length(plan.outcome.mean_detour_km())),
      fmt::format("Failed trips fall from {} ({} in all) to {} ({}).", rounded(plan.before.failed_trips),
                  units.length(plan.before.failed_km), rounded(plan.outcome.failed_trips),
                  units.length(plan.outcome.failed_km)),
      fmt::format("Travel time {} by {} vehicle-hours, out of {}.",
                  plan.travel_hours_added() < 0 ? "falls" : "rises",
                  rounded(std::abs(plan.travel_hours_added())), rounded(plan.traffic.travel_hours))};
  if (plan.total_of(findings.area.zoning, true).trips > 0)
    sentences.push_back(priority_sentence(findings, plan));
  return sentences;
}

std::vector<Labelled> key_figures(const Findings& findings, const RangePlan& plan) {
  double ports = 0;
  double kw = 0;
  double cost = 0;
  for (const StationFigures& station : std::span(plan.stations).first(plan.plan.size())) {
    ports += station.ports;
    kw += station.kw;
    cost += findings.site(station.site).cost;
  }
  std::vector<Labelled> figures = {
      {plan.plan.size() == 1 ? "new station" : "new stations", std::to_string(plan.plan.size())},
      {"of trips short of range rescued", grouped(100 * plan.outcome.rescued_share()) + "%"},
      {"mean detour", findings.units.length(plan.outcome.mean_detour_km())},
      {"ports, " + grouped(kw) + " kW at peak", grouped(ports)}};
  if (cost > 0) figures.push_back({"cost of the sites", grouped(cost)});
  return figures;
}

/// The columns after each station's order, name and node.
TextTable station_columns(const Findings& findings, const RangePlan& plan) {
  const DisplayUnits& units = findings.units;
  TextTable table{{{"Charges/h"},
                   {"Ports"},
                   {"kW"},
                   {"Detour " + units.name},
                   {"Saves " + units.name},
                   {"If closed " + units.name}},
                  {}};
  const bool has_costs = std::any_of(plan.plan.begin(), plan.plan.end(),
                                     [&](SiteId site) { return findings.area.sites[site].cost.has_value(); });
  if (has_costs) table.columns.push_back({"Cost"});
  for (const StationFigures& station : plan.stations) {
    const RangeStation& detail = plan.details[table.rows.size()];
    table.rows.push_back({grouped(station.charges, 1),
                          (detail.is_over_limit ? "* " : "") + grouped(station.ports), grouped(station.kw),
                          grouped(detail.mean_detour_km() / units.km_per_unit, 2),
                          station.is_existing ? "" : grouped(detail.gain.failed_km / units.km_per_unit, 1),
                          grouped(detail.use.failed_km_saved / units.km_per_unit, 1)});
    const auto& cost = findings.area.sites[station.site].cost;
    if (has_costs) table.rows.back().push_back(cost ? grouped(*cost) : "");
  }
  return table;
}

std::string stations_key(const Findings& findings, const RangePlan& plan) {
  const bool has_overload = std::any_of(plan.details.begin(), plan.details.end(),
                                        [](const RangeStation& station) { return station.is_over_limit; });
  return fmt::format(
      "Saves: the failed {} that a station removes, built in this order. If closed: those that closing it "
      "alone brings back.{}",
      findings.units.name, has_overload ? " *: more than the site's limit on ports or kW." : "");
}

std::vector<Labelled> figures_to_compare(const Outcome& outcome, const DisplayUnits& units) {
  return {{"Trips that charge", grouped(outcome.charging_trips, 1)},
          {"Trips that fail", grouped(outcome.failed_trips, 1)},
          {"Failed " + units.name, grouped(outcome.failed_km / units.km_per_unit, 1)},
          {"Share rescued", percent(outcome.rescued_share())}};
}

std::vector<Labelled> settings_of(const RangeScenario& scenario, const DisplayUnits& units) {
  const DriverRules& rules = scenario.rules;
  return {{"Charge", scenario.soc},
          {"Range", units.length(rules.range_km)},
          {"EV share", fmt::format("{:g}", scenario.ev_share)},
          {"Omega", fmt::format("{:g}", rules.omega)},
          {"Max detour", rules.max_detour_km < infinity ? units.length(rules.max_detour_km) : "none"},
          {"Objective", std::string(name_of(scenario.objective))}};
}

Gain gain_of(const RangePlan& plan) {
  Gain gain{"New stations",
            "The share of trips short of range that are rescued",
            {{0, plan.before.rescued_share()}}};
  const double short_trips = std::max(plan.outcome.short_trips(), 1e-300);
  for (std::size_t built = 0; built < plan.plan.size(); ++built)
    gain.points.emplace_back(built + 1,
                             gain.points.back().second + plan.details[built].gain.failed_trips / short_trips);
  return gain;
}

std::vector<std::string> assumptions(const Findings& findings, const RangePlan& plan) {
  return {fmt::format("{} of car trips are made by electric vehicles that rely on public rapid charging, "
                      "with a range of {} when full. Their charge at the start of a trip is taken as '{}'.",
                      percent(plan.scenario.ev_share), findings.units.length(plan.scenario.rules.range_km),
                      plan.scenario.soc),
          "A driver who is short of range takes the smallest detour to a station within reach, and charges "
          "once. With no such station, the trip fails.",
          fmt::format("A charge takes {} minutes at a port of {} kW, and each station has enough ports to "
                      "keep the mean wait within {} minutes.",
                      rounded(plan.sizing.charge_hours * minutes_per_hour), rounded(plan.sizing.port_kw),
                      rounded(plan.sizing.max_wait_hours * minutes_per_hour))};
}

std::vector<std::string> caveats(const Findings& findings, const RangePlan& plan) {
  std::vector<std::string> sentences;
  if (plan.floor_km && plan.outcome.failed_km > 0) {
    std::string plans = plan.floor_count ? "no plan of " + count_of(*plan.floor_count, "station") : "no plan";
    if (plan.floor_budget < infinity) plans += " within the budget of " + grouped(plan.floor_budget);
    sentences.push_back(fmt::format(
        "Proven floor: from these candidates, {} leaves under {} of failed trips ({} below this plan).",
        plans, findings.units.length(*plan.floor_km), percent(1 - *plan.floor_km / plan.outcome.failed_km)));
    if (plan.is_weighted && plan.outcome.failure_cost > 0)
      sentences.back() +=
          fmt::format(" On failures as the objective counts them, none is more than {} below it.",
                      percent(1 - plan.failure_cost_floor.value_or(0) / plan.outcome.failure_cost));
  }
  sentences.emplace_back(
      "Charges, ports and sites all depend on the assumed state of charge; a sweep of --soc shows how much. "
      "Queues do not change where drivers go. For ordinary charging, use --model everyday.");
  return sentences;
}

}  // namespace

PlanWords RangePlan::words(const Findings& findings) const {
  const DisplayUnits& units = findings.units;
  return {headline(findings, *this),
          key_figures(findings, *this),
          station_columns(findings, *this),
          stations_key(findings, *this),
          figures_to_compare(before, units),
          figures_to_compare(outcome, units),
          settings_of(scenario, units),
          {{"Rescued", percent(outcome.rescued_share())},
           {"Failed trips", rounded(outcome.failed_trips)},
           {"Failed " + units.name, units.number(outcome.failed_km)},
           {"Floor", floor_km ? units.number(*floor_km) : ""}},
          gain_of(*this),
          assumptions(findings, *this),
          caveats(findings, *this)};
}

}  // namespace evsite
