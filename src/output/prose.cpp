#include "output/prose.hpp"

#include <functional>

#include "core/text.hpp"

namespace evsite {
namespace {

struct Setting {
  std::string heading;
  std::function<std::string(const RangeScenario&)> text;
};

std::vector<Setting> varied_settings(const Findings& findings) {
  const DisplayUnits& units = findings.units;
  std::vector<Setting> settings = {
      {"Charge", [](const RangeScenario& variant) { return variant.soc; }},
      {"Range", [units](const RangeScenario& variant) { return units.length(variant.rules.range_km); }},
      {"EV share", [](const RangeScenario& variant) { return fmt::format("{:g}", variant.ev_share); }},
      {"Omega", [](const RangeScenario& variant) { return fmt::format("{:g}", variant.rules.omega); }},
      {"Max detour",
       [units](const RangeScenario& variant) {
         return variant.rules.max_detour_km < infinity ? units.length(variant.rules.max_detour_km) : "none";
       }},
      {"Objective", [](const RangeScenario& variant) { return std::string(name_of(variant.objective)); }}};
  std::erase_if(settings, [&](const Setting& setting) {
    return std::all_of(findings.plans.begin(), findings.plans.end(), [&](const PlanFigures& plan) {
      return setting.text(plan.variant) == setting.text(findings.plans[0].variant);
    });
  });
  return settings;
}

std::string priority_sentence(const Findings& findings, const PlanFigures& plan) {
  const auto change = [&](bool priority) {
    const ZoneFigures total = plan.total_of(findings.area.zoning, priority);
    const double ev_trips = std::max(total.trips * plan.variant.ev_share, 1e-300);
    return fmt::format("from {}% to {}%", rounded(100 * total.failed_trips_before / ev_trips),
                       rounded(100 * total.failed_trips / ev_trips));
  };
  return fmt::format("In the priority areas the share of EV trips that fail goes {}; elsewhere {}.",
                     change(true), change(false));
}

}  // namespace

std::vector<std::string> headline(const Findings& findings, const PlanFigures& plan) {
  const DisplayUnits& units = findings.units;
  const bool has_existing = plan.stations.size() > plan.plan.size();
  std::vector<std::string> sentences = {
      fmt::format("In the peak hour, {} EV trips are short of range.", rounded(plan.outcome.short_trips())),
      fmt::format("With {}, {} of them are rescued{}, by a mean detour of {}.",
                  count_of(plan.plan.size(), "new station"), percent(plan.rescued_share()),
                  has_existing ? fmt::format(" ({} today)", percent(plan.rescued_share_before())) : "",
                  units.length(plan.mean_detour_km())),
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

std::string station_table_key(const Findings& findings, const PlanFigures& plan) {
  const bool has_overload = std::any_of(plan.stations.begin(), plan.stations.end(),
                                        [](const StationFigures& station) { return station.is_over_limit; });
  return fmt::format(
      "Saves: the failed {} that a station removes, built in this order. If closed: those that closing it "
      "alone brings back.{}",
      findings.units.name, has_overload ? " *: more than the site's limit on ports or kW." : "");
}

std::vector<std::string> caveats(const Findings& findings, const PlanFigures& plan) {
  std::vector<std::string> sentences;
  if (plan.floor_km && plan.outcome.failed_km > 0) {
    sentences.push_back(fmt::format(
        "Proven floor: no plan of this size, from these candidates, leaves under {} of failed trips ({} "
        "below this plan). It does not bound travel time.",
        findings.units.length(*plan.floor_km), percent(1 - *plan.floor_km / plan.outcome.failed_km)));
  }
  sentences.emplace_back(
      "Charges and ports scale with the assumed EV share and state of charge; the sites are far steadier. "
      "Queues do not change where drivers go.");
  if (!findings.area.demand_evidence.empty())
    sentences.push_back("The demand is an estimate from " + findings.area.demand_evidence + ".");
  return sentences;
}

TextTable station_table(const Findings& findings, const PlanFigures& plan) {
  const DisplayUnits& units = findings.units;
  TextTable table{{{"Order"},
                   {"Station", false},
                   {"Node"},
                   {"Charges/h"},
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
    const ListedSite& site = findings.area.sites[station.site];
    table.rows.push_back(
        {station.is_existing ? "open" : std::to_string(station.build_order), site.name,
         std::to_string(findings.site(station.site).label), grouped(station.use.charges, 1),
         (station.is_over_limit ? "* " : "") + grouped(station.ports), grouped(station.peak_kw),
         grouped(
             station.use.charges > 0 ? station.use.detour_km / station.use.charges / units.km_per_unit : 0,
             2),
         station.is_existing ? "" : grouped(station.gain.failed_km / units.km_per_unit, 1),
         grouped(station.use.failed_km_saved / units.km_per_unit, 1)});
    if (has_costs) table.rows.back().push_back(site.cost ? grouped(*site.cost) : "");
  }
  return table;
}

TextTable comparison_table(const Findings& findings) {
  const PlanFigures& plan = *findings.plan();
  TextTable table{{{"In the peak hour", false}},
                  {{"Stations"},
                   {"Trips that charge"},
                   {"Trips that fail"},
                   {"Failed " + findings.units.name},
                   {"Share rescued"},
                   {"Travel, vehicle-hours"}}};
  const auto add = [&](const std::string& heading, std::size_t stations, const Outcome& outcome,
                       double hours) {
    table.columns.push_back({heading});
    const std::vector<std::string> cells = {
        std::to_string(stations),
        grouped(outcome.charging_trips, 1),
        grouped(outcome.failed_trips, 1),
        grouped(outcome.failed_km / findings.units.km_per_unit, 1),
        percent(outcome.short_trips() > 0 ? outcome.charging_trips / outcome.short_trips() : 0),
        grouped(hours, 1)};
    for (std::size_t row = 0; row < cells.size(); ++row) table.rows[row].push_back(cells[row]);
  };
  add("Today", plan.stations.size() - plan.plan.size(), plan.before, plan.travel_hours_before);
  add(findings.rival ? "Your plan" : "With the plan", plan.stations.size(), plan.outcome,
      plan.traffic.travel_hours);
  if (findings.rival)
    add("Best plan", findings.rival->stations.size(), findings.rival->outcome,
        findings.rival->traffic.travel_hours);
  return table;
}

TextTable scenario_table(const Findings& findings) {
  const std::vector<Setting> settings = varied_settings(findings);
  TextTable table;
  for (const Setting& setting : settings) table.columns.push_back({setting.heading, false});
  table.columns.insert(table.columns.end(), {{"P"},
                                             {"Rescued"},
                                             {"Failed trips"},
                                             {"Failed " + findings.units.name},
                                             {"Floor"},
                                             {"Hours added"},
                                             {"Nodes", false}});
  for (const PlanFigures& plan : findings.plans) {
    auto& row = table.rows.emplace_back();
    for (const Setting& setting : settings) row.push_back(setting.text(plan.variant));
    std::vector<std::string> nodes;
    for (const SiteId site : plan.plan) nodes.push_back(std::to_string(findings.site(site).label));
    row.insert(row.end(), {std::to_string(plan.plan.size()), percent(plan.rescued_share()),
                           rounded(plan.outcome.failed_trips), findings.units.number(plan.outcome.failed_km),
                           findings.units.number(plan.floor_km.value_or(0)),
                           rounded(plan.travel_hours_added()), list_of(nodes, 6)});
  }
  return table;
}

TextTable steadiness_table(const Findings& findings, std::size_t most_rows) {
  TextTable table{{{"Site", false}, {"Node"}, {"Chosen in"}, {"It or next to it"}}, {}};
  for (const SiteSteadiness& site :
       std::span(findings.steadiness).first(std::min(most_rows, findings.steadiness.size()))) {
    table.rows.push_back({findings.area.sites[site.site].name, std::to_string(findings.site(site.site).label),
                          percent(site.chosen_share), percent(site.nearby_share)});
  }
  return table;
}

std::string scenario_label(const Findings& findings, const RangeScenario& variant) {
  std::vector<std::string> parts;
  for (const Setting& setting : varied_settings(findings))
    parts.push_back(lower(setting.heading) + " " + setting.text(variant));
  return list_of(parts);
}

}  // namespace evsite
