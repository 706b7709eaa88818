#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "network/road_network.hpp"

namespace evsite {

// A network file keeps each link's values twice: in fields that the user may edit, and packed in
// `as_written`. Comparing the two tells which were edited, so that an edited speed changes the time, and an
// edited time is left alone.

/// The parts of `as_written`, in its order.
struct LinkValues {
  double speed_kmh = 0;
  double lanes = 0;
  double capacity_vph = 0;
  double minutes = 0;
  double length_km = 0;
  double drawn_km = 0;
};

/// `drawn_km` is the length of the road's line; 0 off the earth.
std::string as_written(const Road& road, const Carriageway& way, double drawn_km);

/// Nothing for a link that the user drew.
std::optional<LinkValues> parse_written(std::string_view text);

/// By more than writing a number loses.
bool differs(double now, double written);

/// Carries each edit on to what follows from it, unless that was edited too.
LinkValues follow_edits(LinkValues now, const LinkValues& written);

}  // namespace evsite
