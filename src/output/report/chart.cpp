#include <map>

#include "core/text.hpp"
#include "output/contents/prose.hpp"
#include "output/report/html.hpp"

namespace evsite {
namespace {

struct Series {
  std::string label;
  /// By the steps taken.
  std::map<double, double> shares;
};

/// One plan as it is built, or a line through the whole plans that share their other settings.
std::vector<Series> series_of(const Findings& findings) {
  const auto settings = varied_settings(findings);
  std::vector<Series> all;
  for (std::size_t index = 0; index < findings.plans.size(); ++index) {
    const auto points = findings.plans[index]->words(findings).gain.points;
    const std::string label = label_of(settings[index]);
    if (all.empty() || all.back().label != label) all.push_back({label, {points.front()}});
    all.back().shares.insert(findings.plans.size() == 1 ? points.begin() : points.end() - 1, points.end());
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
  const Gain gain = findings.plan()->words(findings).gain;
  double most_steps = 1;
  for (const Series& series : all) most_steps = std::max(most_steps, series.shares.rbegin()->first);
  const auto x_of = [&](double steps) { return plot.west + plot.width() * steps / most_steps; };
  const auto y_of = [&](double share) { return plot.north - plot.height() * share; };

  std::string svg =
      R"(<figure><svg class="chart" viewBox="0 0 720 296" role="img" aria-label="What the plan gains as it grows">)";
  for (int tick = 0; tick <= 100; tick += 25) {
    svg += fmt::format(
        R"(<path class="grid" d="M{0} {1}H{2}"/><text x="{3}" y="{1}" dy="4" text-anchor="end">{4}%</text>)",
        plot.west, y_of(tick / 100.0), plot.east, plot.west - 8, tick);
  }
  constexpr int most_ticks = 21;
  for (int steps = 0; steps <= most_steps; steps += 1 + static_cast<int>(most_steps) / most_ticks) {
    svg += fmt::format(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)", x_of(steps),
                       plot.north + 18, steps);
  }
  svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)", plot.centre().x,
                     plot.north + 40, gain.step_name);
  std::string legend;
  for (std::size_t index = 0; index < all.size(); ++index) {
    const char* colour = colours[index % colours.size()];
    const bool is_dashed = index >= colours.size();
    std::string points;
    for (const auto& [steps, share] : all[index].shares) {
      points += fmt::format("{:.1f},{:.1f} ", x_of(steps), y_of(share));
      svg +=
          fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="{}"><title>{}: {}</title></circle>)",
                      x_of(steps), y_of(share), colour, grouped(steps), percent(share));
    }
    svg += fmt::format(R"(<polyline points="{}" stroke="{}" stroke-dasharray="{}"/>)", points, colour,
                       is_dashed ? "5 4" : "none");
    if (all.size() > 1)
      legend += fmt::format(R"(<span><i class="line" style="background:{}"></i>{}{}</span>)", colour,
                            escape_markup(all[index].label), is_dashed ? " (dashed)" : "");
  }
  return svg + fmt::format(R"(</svg><div class="legend">{}</div><figcaption>{}, {}.</figcaption></figure>)",
                           legend, gain.share_name,
                           findings.plans.size() > 1 ? "by the best plan found for each size"
                                                     : "as this plan's stations are built in order");
}

}  // namespace evsite
