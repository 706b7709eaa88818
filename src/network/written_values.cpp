#include "network/written_values.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "core/units.hpp"

namespace evsite {

std::string as_written(const Road& road, const Carriageway& way, double drawn_km) {
  return fmt::format("{:.9g};{:.9g};{:.9g};{:.9g};{:.9g};{:.6g}", way.speed_kmh, way.lanes,
                     way.delay.capacity_vph, way.delay.free_flow_hours * minutes_per_hour, road.length_km,
                     drawn_km);
}

std::optional<LinkValues> parse_written(std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view part : split(text, ";")) numbers.push_back(to_number(part).value_or(0));
  if (numbers.size() < 6) return std::nullopt;
  return LinkValues{numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]};
}

bool differs(double now, double written) {
  return std::abs(now - written) > 1e-7 * std::abs(written);
}

LinkValues follow_edits(LinkValues now, const LinkValues& written) {
  const bool is_redrawn =
      written.drawn_km > 0 && std::abs(now.drawn_km - written.drawn_km) > 1e-4 + 1e-4 * written.drawn_km;
  if (is_redrawn && !differs(now.length_km, written.length_km))
    now.length_km *= now.drawn_km / written.drawn_km;
  const bool needs_time =
      differs(now.speed_kmh, written.speed_kmh) || differs(now.length_km, written.length_km);
  if (needs_time && !differs(now.minutes, written.minutes) && now.speed_kmh > 0) {
    const double driving_minutes =
        written.speed_kmh > 0 ? minutes_per_hour * written.length_km / written.speed_kmh : 0;
    now.minutes =
        minutes_per_hour * now.length_km / now.speed_kmh + std::max(0.0, written.minutes - driving_minutes);
  }
  if (differs(now.lanes, written.lanes) && !differs(now.capacity_vph, written.capacity_vph) &&
      written.lanes > 0) {
    now.capacity_vph *= now.lanes / written.lanes;
  }
  return now;
}

}  // namespace evsite
