#pragma once

#include <optional>

namespace evsite {

struct SizingRules {
  double charge_hours = 0.5;
  double port_kw = 150;
  double max_wait_hours = 5.0 / 60;
};

/// Erlang C: the chance that an arrival must wait. `load` is the mean number of busy ports.
double chance_of_waiting(int ports, double load);

/// The mean wait over all arrivals, or nothing if the queue grows without end.
std::optional<double> mean_wait_hours(int ports, double charges_per_hour, double charge_hours);

/// The fewest ports, one at least, that keep the mean wait within the limit.
int ports_needed(double charges_per_hour, const SizingRules& rules);

}  // namespace evsite
