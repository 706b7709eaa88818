#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "evsite/error.hpp"
#include "evsite/observer.hpp"
#include "evsite/scenario.hpp"

namespace evsite {

/// Trips and charges are for one peak hour.
struct Station {
  std::int64_t node_id = 0;
  std::string name;
  bool is_existing = false;
  double charges_per_h = 0;
  int ports = 0;
  double peak_kw = 0;
};

/// The headline figures. Those that a command does not work out are 0; a sweep gives its last scenario's.
/// It is returned by value, so it will never grow: Answer, in answer.hpp, has what is new.
struct Result {
  std::vector<Station> stations;
  double objective = 0;
  double failed_trips = 0;
  double failed_km = 0;
  double charging_trips = 0;
  double travel_hours = 0;
  double relative_gap = 0;
  /// The work was ended by the time limit or the observer.
  bool cut_short = false;
  std::vector<std::string> warnings;
  /// Everything, as the command prints it with --json.
  std::string json;
  /// As the command prints it without --json.
  std::string summary;
};

// Each runs the command of its name, writes the scenario's "output" and "report" if it has them, and throws
// Error on failure, leaving any old output as it was.

EVSITE_API Result site(const Scenario& scenario, const Observer& observer = {});
EVSITE_API Result evaluate(const Scenario& scenario, const Observer& observer = {});
EVSITE_API Result sweep(const Scenario& scenario, const Observer& observer = {});
EVSITE_API Result rollout(const Scenario& scenario, const Observer& observer = {});
EVSITE_API Result check_network(const Scenario& scenario, const Observer& observer = {});
EVSITE_API Result assign(const Scenario& scenario, const Observer& observer = {});
EVSITE_API Result export_network(const Scenario& scenario, const Observer& observer = {});

/// Such as "1.1.0".
EVSITE_API std::string version();

}  // namespace evsite
