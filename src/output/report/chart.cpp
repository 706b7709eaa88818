#include <map>

#include "core/text.hpp"
#include "output/prose.hpp"
#include "output/report/html.hpp"

namespace evsite {
namespace {

struct Series {
  std::string label;
  /// By the number of new stations.
  std::map<std::size_t, double> rescued_share;
};

std::vector<Series> series_of(const Findings& findings) {
  std::vector<Series> all;
  for (const PlanFigures& plan : findings.plans) {
    const std::string label = scenario_label(findings, plan.variant);
    if (all.empty() || all.back().label != label) all.push_back({label, {{0, plan.rescued_share_before()}}});
    all.back().rescued_share[plan.plan.size()] = plan.rescued_share();
  }
  if (findings.plans.size() > 1) return all;
  const PlanFigures& plan = *findings.plan();
  double share = plan.rescued_share_before();
  for (std::size_t built = 0; built < plan.plan.size() && plan.outcome.short_trips() > 0; ++built) {
    all[0].rescued_share[built + 1] = share +=
        plan.stations[built].gain.failed_trips / plan.outcome.short_trips();
  }
  return all;
}

}  // namespace

std::string gain_figure(const Findings& findings) {
  // The Okabe and Ito colours; further series repeat them dashed.
  constexpr std::array<const char*, 6> colours = {"#007a5e", "#d55e00", "#0072b2",
                                                  "#cc79a7", "#e69f00", "#3c424c"};
  constexpr Extent plot{48, 12, 700, 250};
  const std::vector<Series> all = series_of(findings);
  std::size_t most_stations = 1;
  for (const Series& series : all)
    most_stations = std::max(most_stations, series.rescued_share.rbegin()->first);
  const auto x_of = [&](std::size_t stations) {
    return plot.west + plot.width() * static_cast<double>(stations) / static_cast<double>(most_stations);
  };
  const auto y_of = [&](double share) { return plot.north - plot.height() * share; };

  std::string svg =
      R"(<figure><svg class="chart" viewBox="0 0 720 296" role="img" aria-label="Share rescued against the number of stations">)";
  for (int tick = 0; tick <= 100; tick += 25) {
    svg += fmt::format(
        R"(<path class="grid" d="M{0} {1}H{2}"/><text x="{3}" y="{1}" dy="4" text-anchor="end">{4}%</text>)",
        plot.west, y_of(tick / 100.0), plot.east, plot.west - 8, tick);
  }
  for (std::size_t stations = 0; stations <= most_stations; stations += 1 + most_stations / 21) {
    svg += fmt::format(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)", x_of(stations),
                       plot.north + 18, stations);
  }
  svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">New stations</text>)", plot.centre().x,
                     plot.north + 40);
  std::string legend;
  for (std::size_t index = 0; index < all.size(); ++index) {
    const char* colour = colours[index % colours.size()];
    const bool is_dashed = index >= colours.size();
    std::string points;
    for (const auto& [stations, share] : all[index].rescued_share) {
      points += fmt::format("{:.1f},{:.1f} ", x_of(stations), y_of(share));
      svg +=
          fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="{}"><title>{}: {}</title></circle>)",
                      x_of(stations), y_of(share), colour, count_of(stations, "station"), percent(share));
    }
    svg += fmt::format(R"(<polyline points="{}" stroke="{}" stroke-dasharray="{}"/>)", points, colour,
                       is_dashed ? "5 4" : "none");
    if (all.size() > 1)
      legend += fmt::format(R"(<span><i class="line" style="background:{}"></i>{}{}</span>)", colour,
                            escape_markup(all[index].label), is_dashed ? " (dashed)" : "");
  }
  return svg +
         fmt::format(
             R"(</svg><div class="legend">{}</div><figcaption>The share of trips short of range that are rescued, {}.</figcaption></figure>)",
             legend,
             findings.plans.size() > 1 ? "by the best plan found for each number of stations"
                                       : "as this plan's stations are built in order");
}

}  // namespace evsite
