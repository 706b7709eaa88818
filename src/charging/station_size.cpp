#include "charging/station_size.hpp"

#include "core/error.hpp"

namespace evsite {
namespace {

// Erlang B by its recurrence, which stays within 0 to 1 where the factorials of the closed form overflow.
double blocking_with_one_more(double blocking, int ports, double load) {
  return load * blocking / (ports + load * blocking);
}

double waiting_from_blocking(double blocking, int ports, double load) {
  return blocking / (1 - load / ports * (1 - blocking));
}

}  // namespace

double chance_of_waiting(int ports, double load) {
  if (load >= ports) return 1;
  double blocking = 1;
  for (int count = 1; count <= ports; ++count) blocking = blocking_with_one_more(blocking, count, load);
  return waiting_from_blocking(blocking, ports, load);
}

std::optional<double> mean_wait_hours(int ports, double charges_per_hour, double charge_hours) {
  const double load = charges_per_hour * charge_hours;
  if (load >= ports) return std::nullopt;
  return chance_of_waiting(ports, load) * charge_hours / (ports - load);
}

int ports_needed(double charges_per_hour, const SizingRules& rules) {
  constexpr double most_ports = 1e8;
  const double load = charges_per_hour * rules.charge_hours;
  if (load > most_ports)
    fail("A station would need over 100 million ports. Check --demand-scale and --charge-time.");
  double blocking = 1;
  for (int ports = 1;; ++ports) {
    blocking = blocking_with_one_more(blocking, ports, load);
    if (ports <= load) continue;
    const double wait = waiting_from_blocking(blocking, ports, load) * rules.charge_hours / (ports - load);
    if (wait <= rules.max_wait_hours) return ports;
  }
}

}  // namespace evsite
