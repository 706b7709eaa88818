#include "demand/counts.hpp"

#include <map>
#include <numeric>

#include "core/error.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"

namespace evsite {

double TrafficCount::flow_in(const std::vector<double>& flow_vph) const {
  double flow = 0;
  for (const LinkId link : links) flow += flow_vph[link];
  return flow;
}

std::vector<TrafficCount> counts_on_roads(const RoadNetwork& network) {
  std::vector<TrafficCount> counts;
  // One figure on one named road is one survey, however many rows repeat it.
  std::map<std::pair<std::string_view, double>, std::size_t> surveys;
  std::map<const Road*, std::size_t> sites;
  const auto links = directed_roads(network);
  for (std::size_t link = 0; link < links.size(); ++link) {
    const auto [road, way, from, to] = links[link];
    if (way->count <= 0) continue;
    const std::size_t survey = surveys.try_emplace({road->name, way->count}, surveys.size()).first->second;
    counts.push_back({{LinkId(link)}, way->count, {}, sites.try_emplace(road, survey).first->second, false});
  }
  return counts;
}

std::optional<CountFit> compare(std::vector<double> counted, std::vector<double> modelled) {
  const double total = std::accumulate(counted.begin(), counted.end(), 0.0);
  const double ratio = std::accumulate(modelled.begin(), modelled.end(), 0.0) / total;
  if (counted.size() < 3 || !(ratio > 0)) return std::nullopt;
  const auto size = static_cast<double>(counted.size());
  const auto error_at = [&](double scale) {
    double squared = 0;
    for (std::size_t index = 0; index < counted.size(); ++index)
      squared += std::pow(modelled[index] * scale - counted[index], 2);
    return std::sqrt(squared / size) / (total / size);
  };
  CountFit fit{{}, {}, ratio, correlation(counted, modelled), error_at(1 / ratio), error_at(1)};
  fit.counted = std::move(counted);
  fit.modelled = std::move(modelled);
  return fit;
}

std::string describe(const CountFit& fit, bool is_held_out) {
  const std::string counts = count_of(fit.counted.size(), "traffic count");
  if (is_held_out) {
    return fmt::format(
        "The trips were fitted to {}. On counts held out, half at a time, the correlation is {:.2f} and the "
        "error {} (RMSE).",
        counts, fit.correlation, percent(fit.error));
  }
  return fmt::format(
      "Fit to {}: correlation {:.2f}; the modelled hour is {} of the counted traffic, and once scaled to it "
      "errs by {} (RMSE).",
      counts, fit.correlation, percent(fit.ratio), percent(fit.scaled_error));
}

}  // namespace evsite
