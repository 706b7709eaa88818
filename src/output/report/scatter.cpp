#include "core/text.hpp"
#include "output/report/html.hpp"

namespace evsite {

std::string scatter_figure(const std::vector<double>& observed, const std::vector<double>& modelled,
                           const std::string& unit, const std::string& caption) {
  constexpr Extent plot{64, 12, 384, 332};
  constexpr int ticks = 4;
  const double most = std::max({*std::max_element(observed.begin(), observed.end()),
                                *std::max_element(modelled.begin(), modelled.end()), 1e-9});
  const double digit = std::pow(10, std::floor(std::log10(most / ticks)));
  const double top = ticks * digit * std::ceil(most / ticks / digit);
  const auto x_of = [&](double value) { return plot.west + plot.width() * value / top; };
  const auto y_of = [&](double value) { return plot.north - plot.height() * value / top; };
  std::string svg =
      R"(<figure><svg class="chart scatter" viewBox="0 0 420 378" role="img" aria-label="Modelled against observed">)";
  for (int tick = 0; tick <= ticks; ++tick) {
    const double value = top * tick / ticks;
    svg += fmt::format(
        R"(<path class="grid" d="M{0} {1}H{2}"/><text x="{3}" y="{1}" dy="4" text-anchor="end">{4}</text><text x="{5}" y="{6}" text-anchor="middle">{4}</text>)",
        plot.west, y_of(value), plot.east, plot.west - 8, rounded(value), x_of(value), plot.north + 18);
  }
  svg +=
      fmt::format(R"(<path class="equal" d="M{} {}L{} {}"/>)", plot.west, plot.north, plot.east, plot.south);
  for (std::size_t index = 0; index < observed.size(); ++index)
    svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="2.5"/>)", x_of(observed[index]),
                       y_of(modelled[index]));
  return svg +
         fmt::format(
             R"svg(<text x="{0}" y="{1}" text-anchor="middle">Observed, {2}</text><text transform="translate(12 {3}) rotate(-90)" text-anchor="middle">Modelled</text></svg><figcaption>{4}</figcaption></figure>)svg",
             plot.centre().x, plot.north + 40, escape_markup(unit), plot.centre().y, escape_markup(caption));
}

}  // namespace evsite
