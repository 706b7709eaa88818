#include "network/hierarchy/type_odds.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "core/parallel.hpp"

namespace evsite {

std::size_t told_index(RoadType type) {
  if (name_of(type).ends_with("_link")) type = RoadType::motorway_link;
  if (type == RoadType::living_street) type = RoadType::residential;
  return static_cast<std::size_t>(std::find(told_types.begin(), told_types.end() - 1, type) -
                                  told_types.begin());
}

std::vector<ByType> type_odds(const RoadClues& clues, const ClueWeights& weights) {
  const Matrix<double>& values = clues.values();
  assert(weights.columns() == 1 + values.columns() + told_types.size());
  std::vector<ByType> odds(values.rows());
  parallel_for(odds.size(), [&](std::size_t id) {
    ByType& own = odds[id];
    for (std::size_t unit = 0; unit < weights.rows(); ++unit) {
      const auto row = weights.row(unit);
      const double signal = std::max(
          0.0, std::inner_product(values.row(id).begin(), values.row(id).end(), row.begin() + 1, row[0]));
      for (std::size_t type = 0; type < own.size(); ++type)
        own[type] += signal * row[1 + values.columns() + type];
    }
    const double highest = *std::max_element(own.begin(), own.end());
    double sum = 0;
    for (double& value : own) sum += value = std::exp(value - highest);
    for (double& value : own) value /= sum;
  });
  return odds;
}

double expected_speed_kmh(const ByType& odds) {
  // Those that the weights were fitted with, and so not the user's to change.
  constexpr ByType speeds_kmh = {110, 55, 80, 55, 50, 45, 40, 30, 10};
  return std::inner_product(odds.begin(), odds.end(), speeds_kmh.begin(), 0.0);
}

std::vector<ByType> type_odds_with_routes(RoadClues& clues, const ClueWeights& weights) {
  std::vector<double> speeds;
  for (const ByType& odds : type_odds(clues, weights)) speeds.push_back(expected_speed_kmh(odds));
  clues.add_routes(clues.along_strokes(speeds, 0.1));
  return type_odds(clues, weights);
}

}  // namespace evsite
