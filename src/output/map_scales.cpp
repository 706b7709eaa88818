#include "output/map_scales.hpp"

namespace evsite {

FlowScale flow_scale(const Layer& links) {
  const std::vector<double> flows = links.numbers("flow_vph");
  const double high = std::max(quantile(flows, 0.995), 1e-9);
  const double widest_mm = links.size > 30'000 ? 0.8 : links.size > 500 ? 1.1 : 1.8;
  return {std::min(0.07 * high, quantile(flows, 0.75)), high, widest_mm};
}

std::array<double, 3> quartiles(const std::vector<double>& values) {
  return {quantile(values, 0.25), quantile(values, 0.5), quantile(values, 0.75)};
}

bool drives_on_the_left(const RoadNetwork& network) {
  constexpr std::array<Extent, 9> regions = {{{-11, 50.9, 1.7, 61},  // Britain and Ireland
                                              {-7, 49.9, 0.8, 51},
                                              {129.5, 30, 146, 45.5},  // Japan
                                              {112, -48, 179, -10},    // Australia and New Zealand
                                              {67, 5, 92, 33},         // South Asia
                                              {95, -11, 141, 7},       // Malaysia and Indonesia
                                              {98, 7, 102.5, 19},      // Thailand
                                              {14, -35, 41, -17},      // southern Africa
                                              {31, -17, 42, 4}}};      // east Africa
  const Position centre = network.extent().centre();
  return network.placement == Placement::earth &&
         std::any_of(regions.begin(), regions.end(),
                     [&](const Extent& region) { return region.contains(centre); });
}

}  // namespace evsite
