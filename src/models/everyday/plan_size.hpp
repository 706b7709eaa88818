#pragma once

#include "core/journal.hpp"
#include "models/everyday/engine/port_limits.hpp"
#include "models/everyday/everyday_scenario.hpp"
#include "result/study_area.hpp"

namespace evsite {

/// Today's stations with the ports that their lists give. Warns of what it has to assume, if there is a
/// journal.
Stations existing_stations(const EverydayScenario& scenario, const StudyArea& area,
                           Journal* journal = nullptr);

/// How many ports a plan is to have, and where they may go.
struct PlanSize {
  PortSettings ports;
  /// Below 1 where ports are so scarce that the plan is chosen for that share of the demand.
  double demand_share = 1;
};
/// For a search of the candidates within `sites`.
PlanSize size_for_search(const EverydayScenario& scenario, const StudyArea& area, LimitSettings sites,
                         double wanted_charges);
/// For the sites of --plan, which follow the existing stations. It places no port if the plan states them
/// all.
PlanSize size_for_given_plan(const EverydayScenario& scenario, const StudyArea& area, double wanted_charges);

}  // namespace evsite
