#include "models/range/engine/station_choice.hpp"

#include <tuple>

namespace evsite {

void sort_outward(std::vector<Stop>& stops) {
  const auto is_before = [](const Stop& a, const Stop& b) {
    return std::tie(a.from_origin_km, a.label, a.site) < std::tie(b.from_origin_km, b.label, b.site);
  };
  std::sort(stops.begin(), stops.end(), is_before);
  for (std::size_t index = 1; index < stops.size(); ++index) {
    if (stops[index].from_origin_km - stops[index - 1].from_origin_km <= tie_km) {
      stops[index].from_origin_km = stops[index - 1].from_origin_km;
      stops[index].share_short = stops[index - 1].share_short;
    }
  }
  std::sort(stops.begin(), stops.end(), is_before);
}

}  // namespace evsite
