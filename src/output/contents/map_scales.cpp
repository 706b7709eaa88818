#include "output/contents/map_scales.hpp"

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

}  // namespace evsite
