#include <cmath>
#include <map>

#include "core/text.hpp"
#include "output/contents/prose.hpp"
#include "output/report/html.hpp"

namespace evsite {
namespace {

// The Okabe and Ito colours; further series repeat them dashed.
constexpr std::array<const char*, 6> colours = {"#007a5e", "#d55e00", "#0072b2",
                                                "#cc79a7", "#e69f00", "#3c424c"};

/// 1, 2 or 5 times a power of ten, so that about so many steps cover the span.
double round_step(double span, double steps, bool is_whole) {
  const double power = std::pow(10, std::floor(std::log10(std::max(span / steps, is_whole ? 1.0 : 0.0))));
  for (const double factor : {1.0, 2.0, 2.5, 5.0}) {
    const double step = factor * power;
    if (step * steps >= span && (!is_whole || step == std::floor(step))) return step;
  }
  return 10 * power;
}

class ChartDrawer {
 public:
  ChartDrawer(const Chart& chart, bool is_small)
      : chart_(chart), plot_{is_small ? 62.0 : 84.0, 12, is_small ? 350.0 : 700.0, is_small ? 160.0 : 250.0} {
    bool is_whole = true;  // as there is no half station
    for (const Chart::Series& series : chart.series) {
      for (const auto& [step, value] : series.points) {
        data_.include(step, value);
        is_whole = is_whole && value == std::floor(value);
      }
    }
    y_step_ = chart.unit == "%" ? 0.25 : round_step(data_.north > 0 ? data_.north : 1, 4, is_whole);
    top_ = chart.unit == "%" ? 1 : y_step_ * std::max(1.0, std::ceil(data_.north / y_step_));
  }

  std::string draw() const {
    std::string svg = fmt::format(
        R"(<figure><svg class="chart" viewBox="0 0 {} {}" role="img" aria-label="{}">{})", plot_.east + 20,
        plot_.north + (chart_.step_name.empty() ? 26 : 46), escape_markup(chart_.caption), axes());
    std::string legend;
    for (std::size_t index = 0; index < chart_.series.size(); ++index) {
      svg += index == 0 && chart_.has_bars ? bars() : line(index);
      if (chart_.series.size() > 1)
        legend += fmt::format(R"(<span><i class="line" style="background:{}"></i>{}{}</span>)",
                              colours[index % colours.size()], escape_markup(chart_.series[index].label),
                              index >= colours.size() ? " (dashed)" : "");
    }
    return svg + fmt::format(R"(</svg><div class="legend">{}</div><figcaption>{}</figcaption></figure>)",
                             legend, escape_markup(chart_.caption));
  }

 private:
  double margin() const { return chart_.has_bars ? 0.5 : 0; }
  double step_width() const { return plot_.width() / std::max(1.0, data_.width() + 2 * margin()); }
  double x_of(double step) const { return plot_.west + step_width() * (step - data_.west + margin()); }
  double y_of(double value) const { return plot_.north - plot_.height() * value / top_; }

  std::string text_of(double value) const {
    if (chart_.unit == "%") return fmt::format("{:.3g}%", 100 * value);
    return (top_ >= 1e6 && value > 0 ? fmt::format("{:.3g}m", value / 1e6)
            : value >= 100           ? grouped(value)
                                     : fmt::format("{:.3g}", value)) +
           chart_.unit;
  }

  std::string axes() const {
    std::string svg;
    for (int tick = 0; tick * y_step_ < top_ * 1.001; ++tick) {
      svg += fmt::format(
          R"(<path class="grid" d="M{0} {1:.1f}H{2}"/><text x="{3}" y="{1:.1f}" dy="4" text-anchor="end">{4}</text>)",
          plot_.west, y_of(tick * y_step_), plot_.east, plot_.west - 8, text_of(tick * y_step_));
    }
    constexpr double label_width = 34;
    const int stride = static_cast<int>(std::ceil(label_width / step_width()));
    for (auto step = static_cast<int>(data_.west); step <= data_.east; step += stride)
      svg += fmt::format(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)", x_of(step),
                         plot_.north + 18, step);
    return svg + fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)", plot_.centre().x,
                             plot_.north + 40, chart_.step_name);
  }

  std::string bars() const {
    std::string svg;
    const double width = std::min(60.0, 0.7 * step_width());
    for (const auto& [step, value] : chart_.series[0].points) {
      svg += fmt::format(
          R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"><title>{}: {}</title></rect>)",
          x_of(step) - width / 2, y_of(value), width, plot_.north - y_of(value), colours[0], step,
          text_of(value));
    }
    return svg;
  }

  std::string line(std::size_t index) const {
    const char* colour = colours[index % colours.size()];
    std::string svg;
    std::string points;
    for (const auto& [step, value] : chart_.series[index].points) {
      points += fmt::format("{:.1f},{:.1f} ", x_of(step), y_of(value));
      svg +=
          fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="{}"><title>{}: {}</title></circle>)",
                      x_of(step), y_of(value), colour, step, text_of(value));
    }
    return svg + fmt::format(R"(<polyline points="{}" stroke="{}" stroke-dasharray="{}"/>)", points, colour,
                             index >= colours.size() ? "5 4" : "none");
  }

  const Chart& chart_;
  Extent plot_;
  Extent data_;
  double y_step_ = 1;
  double top_ = 1;
};

}  // namespace

std::string chart_figure(const Chart& chart, bool is_small) {
  return ChartDrawer(chart, is_small).draw();
}

/// One plan as it is built, or a line through the whole plans that share their other settings.
std::string gain_figure(const Findings& findings) {
  const auto settings = varied_settings(findings);
  const Gain gain = findings.plan()->words(findings).gain;
  Chart chart{gain.step_name,
              gain.unit,
              {},
              fmt::format("{}, {}.", gain.share_name,
                          findings.plans.size() > 1 ? "by the best plan found for each size"
                                                    : "as this plan's stations are built in order")};
  std::map<double, double> line;
  for (std::size_t index = 0; index < findings.plans.size(); ++index) {
    const auto points = findings.plans[index]->words(findings).gain.points;
    const std::string label = label_of(settings[index]);
    if (chart.series.empty() || chart.series.back().label != label) {
      chart.series.push_back({label, {}});
      line = {points.front()};
    }
    line.insert(findings.plans.size() == 1 ? points.begin() : points.end() - 1, points.end());
    chart.series.back().points.assign(line.begin(), line.end());
  }
  return chart_figure(chart);
}

}  // namespace evsite
