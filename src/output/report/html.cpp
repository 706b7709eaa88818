#include "output/report/html.hpp"

#include <filesystem>

#include "core/resources.hpp"
#include "core/text.hpp"
#include "evsite/evsite.hpp"
#include "output/prose.hpp"
#include "output/template.hpp"

namespace evsite {
namespace {

std::string element(std::string_view tag, std::string_view text) {
  return fmt::format("<{0}>{1}</{0}>\n", tag, escape_markup(text));
}

std::string bullets(const std::vector<std::string>& items) {
  std::string html = "<ul>\n";
  for (const std::string& item : items) html += element("li", item);
  return html + "</ul>\n";
}

std::string table_html(const TextTable& table) {
  const auto cell = [&](std::string_view tag, std::size_t column, const std::string& text) {
    return fmt::format("<{0}{1}>{2}</{0}>", tag, table.columns[column].is_number ? R"( class="number")" : "",
                       escape_markup(text));
  };
  std::string html = R"(<div class="table"><table><thead><tr>)";
  for (std::size_t column = 0; column < table.columns.size(); ++column)
    html += cell("th", column, table.columns[column].heading);
  html += "</tr></thead><tbody>\n";
  for (const auto& row : table.rows) {
    html += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) html += cell("td", column, row[column]);
    html += "</tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

std::string key_figures(const Findings& findings, const PlanFigures& plan) {
  double ports = 0;
  double kw = 0;
  double cost = 0;
  for (const StationFigures& station : std::span(plan.stations).first(plan.plan.size())) {
    ports += station.ports;
    kw += station.peak_kw;
    cost += findings.site(station.site).cost;
  }
  std::vector<std::pair<std::string, std::string>> figures = {
      {std::to_string(plan.plan.size()), plan.plan.size() == 1 ? "new station" : "new stations"},
      {grouped(100 * plan.rescued_share()) + "%", "of trips short of range rescued"},
      {findings.units.length(plan.mean_detour_km()), "mean detour"},
      {grouped(ports), "ports, " + grouped(kw) + " kW at peak"}};
  if (cost > 0) figures.emplace_back(grouped(cost), "cost of the sites");
  std::string html;
  for (const auto& [value, meaning] : figures)
    html += fmt::format("<div><b>{}</b>{}</div>\n", value, meaning);
  return html;
}

std::string station_sections(const Findings& findings, const PlanFigures& plan) {
  std::string html = element("h2", "The stations, in the order to build them") +
                     table_html(station_table(findings, plan)) + R"(<p class="aside">)" +
                     station_table_key(findings, plan) + "</p>\n";
  if (findings.rival)
    html +=
        element("h2", "The best plan that was found") + table_html(station_table(findings, *findings.rival));
  if (findings.command != Command::sweep) return html;
  return element("h2", "The sites that hold up") + table_html(steadiness_table(findings, 30)) +
         element("h2", "Every scenario") + table_html(scenario_table(findings)) + html;
}

/// File names without their folders, which are no business of the report's readers.
TextTable settings_table(const Findings& findings) {
  TextTable table{{{"Setting", false}, {"Value", false}}, {}};
  for (const auto& [name, value] : findings.options)
    table.rows.push_back(
        {name, value.starts_with('/') ? std::filesystem::path(value).filename().string() : value});
  return table;
}

std::vector<std::string> assumptions(const Findings& findings, const PlanFigures& plan) {
  const RangeScenario& variant = plan.variant;
  std::vector<std::string> items = {
      fmt::format("{} of car trips are made by electric vehicles that rely on public rapid charging, with a "
                  "range of {} when full. Their charge at the start of a trip is taken as '{}'.",
                  percent(variant.ev_share), findings.units.length(variant.rules.range_km), variant.soc),
      "A driver who is short of range takes the smallest detour to a station within reach, and charges once. "
      "With no such station, the trip fails.",
      fmt::format("A charge takes {} minutes at a port of {} kW, and each station has enough ports to keep "
                  "the mean wait within {} minutes.",
                  rounded(findings.sizing.charge_hours * minutes_per_hour), rounded(findings.sizing.port_kw),
                  rounded(findings.sizing.max_wait_hours * minutes_per_hour)),
      fmt::format("Traffic is one steady peak hour in which every driver takes the quickest route (solved to "
                  "a relative gap of {:.0e}).",
                  plan.traffic.relative_gap)};
  for (const std::string& caveat : caveats(findings, plan)) items.push_back(caveat);
  return items;
}

}  // namespace

std::string html_report(const Findings& findings) {
  const PlanFigures& plan = *findings.plan();
  std::string answer;
  if (findings.plans.size() > 1) {
    answer = fmt::format("{} were compared. The figures here are for the last of them{}. ",
                         count_of(findings.plans.size(), "scenario"),
                         scenario_label(findings, plan.variant).empty()
                             ? ""
                             : " (" + scenario_label(findings, plan.variant) + ")");
  }
  for (const std::string& sentence : headline(findings, plan)) answer += sentence + " ";
  if (!findings.area.demand_evidence.empty()) answer += "The trips are an estimate, not a survey. ";
  if (plan.cut_short) answer += "The search was cut short, so a better plan may exist.";
  const std::string settings = table_html(settings_table(findings));
  return fill_template(
      "src/output/report/report.html",
      {{"title", escape_markup(findings.title)},
       {"style", std::string(resource("src/output/report/report.css"))},
       {"script", std::string(resource("src/output/report/report.js"))},
       {"answer", escape_markup(answer)},
       {"figures", key_figures(findings, plan)},
       {"map", map_figure(findings)},
       {"stations", station_sections(findings, plan)},
       {"gain", gain_figure(findings)},
       {"comparison", table_html(comparison_table(findings))},
       {"assumptions", bullets(assumptions(findings, plan))},
       {"warnings", findings.log.warnings.empty() ? "<p>None.</p>" : bullets(findings.log.warnings)},
       {"notes", bullets(findings.log.notes)},
       {"settings", settings},
       {"version", version()}});
}

}  // namespace evsite
