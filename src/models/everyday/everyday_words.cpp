#include "core/text.hpp"
#include "models/everyday/everyday_plan.hpp"

namespace evsite {
namespace {

std::string minutes(std::optional<double> hours) {
  return hours ? grouped(std::max(0.0, *hours) * minutes_per_hour, 1) : "";
}
std::string whole_percent(double share) {
  return grouped(100 * share) + "%";
}
std::string ports_text(int ports) {
  return count_of(static_cast<std::size_t>(ports), "port");
}

std::string priority_sentence(const Zoning& zoning, const EverydayPlan& plan) {
  const auto change = [&](bool priority) {
    return fmt::format("from {} to {}",
                       percent(EverydayPlan::total_of(plan.zones_before, zoning, priority).served_share()),
                       percent(EverydayPlan::total_of(plan.zones, zoning, priority).served_share()));
  };
  return fmt::format("In the priority areas the share served goes {}; elsewhere {}.", change(true),
                     change(false));
}

std::string service_text(const Service& service) {
  return service.served > 0
             ? fmt::format("{} of them, with a mean detour of {} minutes and a mean wait of {}",
                           percent(service.served_share()), minutes(service.mean(&Service::detour_hours)),
                           minutes(service.mean(&Service::wait_hours)))
             : "none of them";
}

std::vector<std::string> headline(const Findings& findings, const EverydayPlan& plan) {
  const Service& service = plan.outcome.service;
  std::vector<std::string> sentences = {
      fmt::format("Drivers want {} rapid charges in the peak hour, {} a day.", rounded(service.wanted),
                  rounded(plan.a_day(service.wanted)))};
  if (plan.before.ports > 0)
    sentences.push_back(fmt::format("Today's stations, with {}, serve {}.", ports_text(plan.before.ports),
                                    service_text(plan.before.service)));
  if (plan.new_ports() > 0 || plan.before.ports == 0) {
    sentences.push_back(fmt::format("With {} and {} ({} kW), the network serves {}.",
                                    count_of(plan.plan.size(), "new station"),
                                    count_of(static_cast<std::size_t>(plan.new_ports()), "new port"),
                                    grouped(plan.new_kw()), service_text(service)));
  }
  sentences.push_back(fmt::format("That is {} charges a day, and {} MWh a year.",
                                  rounded(plan.a_day(service.served)),
                                  rounded(plan.mwh_a_year(service.served))));
  if (const auto cost = plan.cost()) {
    const double left = plan.budget.value_or(0) - *cost;
    const bool could_buy_more =
        plan.budget && !plan.scenario.ports && left >= plan.scenario.port_cost.value_or(0);
    sentences.push_back(fmt::format(
        "The plan costs {}{}{}.", grouped(*cost),
        plan.budget ? fmt::format(", and {} of the budget is left", grouped(left)) : "",
        could_buy_more ? ": more ports would leave capacity under 30% filled, or do not fit the sites" : ""));
  }
  if (EverydayPlan::total_of(plan.zones, findings.area.zoning, true).wanted > 0)
    sentences.push_back(priority_sentence(findings.area.zoning, plan));
  return sentences;
}

std::vector<Labelled> key_figures(const EverydayPlan& plan) {
  const Service& service = plan.outcome.service;
  std::vector<Labelled> figures = {
      {plan.plan.size() == 1 ? "new station" : "new stations", std::to_string(plan.plan.size())},
      {"new ports, " + grouped(plan.new_kw()) + " kW", grouped(plan.new_ports())},
      {"of wanted charges served", whole_percent(service.served_share())}};
  if (service.served > 0)
    figures.push_back({"mean detour and wait",
                       minutes((service.detour_hours + service.wait_hours) / service.served) + " min"});
  if (const auto cost = plan.cost()) figures.push_back({"cost", grouped(*cost)});
  return figures;
}

TextTable station_columns(const EverydayPlan& plan) {
  const bool has_existing = plan.before.ports > 0;
  const bool has_costs = plan.cost().has_value();
  TextTable table;
  for (const StationFigures& station : plan.stations) {
    const EverydayStation& detail = plan.details[table.rows.size()];

    auto& row = table.rows.emplace_back();
    const auto add = [&](const char* heading, std::string text) {
      if (table.rows.size() == 1) table.columns.push_back({heading});
      row.push_back(std::move(text));
    };
    const bool is_expanded = station.is_existing && detail.new_ports > 0;
    add("Ports", is_expanded ? fmt::format("{}+{}", station.ports - detail.new_ports, detail.new_ports)
                             : grouped(station.ports));
    add("kW", grouped(station.kw));
    if (has_existing) add("Full today", detail.before ? whole_percent(detail.before->occupancy) : "");
    add("Full", whole_percent(detail.occupancy));
    add("Wait min", (station.is_overrun ? "* " : "") + minutes(station.wait_hours));
    add("Charges/day", grouped(plan.a_day(station.charges)));
    add("MWh/year", grouped(plan.mwh_a_year(station.charges)));
    if (has_costs) add("Cost", detail.cost > 0.0 ? grouped(detail.cost.value_or(0)) : "");
  }
  return table;
}

std::vector<Labelled> figures_to_compare(const EverydayPlan::Totals& totals) {
  const Service& service = totals.service;
  return {{"Ports", grouped(totals.ports)},
          {"Charges made", grouped(service.served, 1)},
          {"Share served", percent(service.served_share())},
          {"Mean detour, min", minutes(service.mean(&Service::detour_hours))},
          {"Mean wait, min", minutes(service.mean(&Service::wait_hours))},
          {"Drivers' benefit, hours", grouped(totals.benefit_hours, 2)}};
}

/// Whether the scenarios differ in their ports or budget, which are then the curve's steps.
bool sweeps_size(const Findings& findings, const EverydayScenario& scenario) {
  return std::any_of(findings.plans.begin(), findings.plans.end(), [&](const auto& plan) {
    const EverydayScenario& other = dynamic_cast<const EverydayPlan&>(*plan).scenario;
    return other.ports != scenario.ports || other.budget != scenario.budget;
  });
}

std::vector<Labelled> settings_of(const Findings& findings, const EverydayScenario& scenario) {
  return {
      {"EV share", fmt::format("{:g}", scenario.ev_share)},
      {"EVs", scenario.evs ? grouped(*scenario.evs) : ""},
      {"Rapid share", fmt::format("{:g}", scenario.rapid_share)},
      {"Stations", scenario.count && sweeps_size(findings, scenario) ? std::to_string(*scenario.count) : ""}};
}

std::vector<Labelled> scenario_row(const EverydayPlan& plan) {
  const Service& service = plan.outcome.service;
  std::vector<Labelled> row = {{"New ports", grouped(plan.new_ports())},
                               {"Wanted/h", rounded(service.wanted)},
                               {"Served", percent(service.served_share())},
                               {"Detour min", minutes(service.mean(&Service::detour_hours))},
                               {"Wait min", minutes(service.mean(&Service::wait_hours))},
                               {"Benefit h", rounded(plan.outcome.benefit_hours)}};
  if (plan.scenario.port_cost) row.insert(row.begin(), {"Cost", grouped(plan.cost().value_or(0))});
  if (plan.scenario.budget) row.insert(row.begin(), {"Budget", grouped(*plan.scenario.budget)});
  return row;
}

Gain gain_of(const Findings& findings, const EverydayPlan& plan) {
  const bool by_ports = findings.plans.size() == 1 || sweeps_size(findings, plan.scenario);
  Gain gain{by_ports ? "New ports" : "New stations",
            "The share of wanted charges that are served",
            {{0, plan.before.service.served_share()}}};
  double ports = plan.new_ports();  // those added to today's stations come first
  for (std::size_t row = 0; row < plan.plan.size(); ++row) ports -= plan.details[row].new_ports;
  for (std::size_t row = 0; row + 1 < plan.plan.size(); ++row) {
    ports += plan.details[row].new_ports;
    gain.points.emplace_back(by_ports ? ports : static_cast<double>(row + 1),
                             plan.details[row].opening.value().served_share);
  }
  gain.points.emplace_back(by_ports ? plan.new_ports() : static_cast<double>(plan.plan.size()),
                           plan.outcome.service.served_share());
  return gain;
}

std::vector<std::string> assumptions(const Findings& findings, const EverydayScenario& scenario) {
  const std::string fleet =
      scenario.evs ? fmt::format("The area has {} electric cars, each driving {} a day",
                                 grouped(*scenario.evs), findings.units.length(scenario.daily_km))
                   : fmt::format("{} of car trips are electric", percent(scenario.ev_share));
  return {fmt::format("{}. They use {:g} kWh a km and take {} of it from public rapid chargers, {:g} kWh at "
                      "a time, unless their zone or gateway says otherwise.",
                      fleet, scenario.kwh_per_km, percent(scenario.rapid_share), scenario.charge_kwh),
          fmt::format("Drivers choose a station by its detour, its size and its wait, give or take {} "
                      "minutes. Going without, to charge slowly, later or elsewhere, costs them {} minutes.",
                      minutes(scenario.rules.spread), minutes(scenario.rules.give_up)),
          fmt::format("A charge holds a port for {} minutes, and longer below 75 kW. New ports have {} kW. "
                      "The peak hour has {} of a day's charges.",
                      minutes(scenario.rules.charge_hours), rounded(scenario.port_kw),
                      percent(scenario.peak_share))};
}

std::optional<Check> check_of(const EverydayPlan& plan) {
  if (!plan.use_fit) return std::nullopt;
  const UseFit& fit = *plan.use_fit;
  return Check{
      "Modelled use against observed use", fit.observed, fit.modelled, "charges a day",
      fmt::format("Against the observed use of {}: rank correlation {:.2f}, and {:.2f} for each port; port "
                  "counts alone give {:.2f}. The model has {} times the charges observed.",
                  count_of(fit.observed.size(), "station"), fit.rank_correlation,
                  fit.rank_correlation_per_port, fit.rank_correlation_of_ports,
                  rounded(fit.modelled_per_observed))};
}

}  // namespace

PlanWords EverydayPlan::words(const Findings& findings) const {
  return {headline(findings, *this),
          key_figures(*this),
          station_columns(*this),
          fmt::format("Full: the share of its ports that are busy in the peak hour.{}",
                      has_overrun_station() ? " *: overrun." : ""),
          figures_to_compare(before),
          figures_to_compare(outcome),
          settings_of(findings, scenario),
          scenario_row(*this),
          gain_of(findings, *this),
          assumptions(findings, scenario),
          {"Charges and ports scale with the assumed fleet and its use of rapid chargers. Prices, and "
           "whether a long journey can be made, are not modelled."},
          check_of(*this)};
}

}  // namespace evsite
