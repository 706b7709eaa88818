#include "models/everyday/engine/station_response.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace evsite {

Queue StationResponse::queue_of(const OpenStation& station, const ChoiceRules& rules) const {
  if (charges < no_charges) return {};
  assert(elasticity >= least_elasticity);
  // Charges are taken to grow as a power of the pull.
  const double log_latent_demand =
      std::log(charges) + elasticity * (std::log(rules.size_of(station)) + rules.log_pull() - log_pull);
  return queue_at(log_latent_demand, station, rules,
                  std::min(0.9, charges * rules.charge_hours / station.all_pace()), elasticity);
}

double StationResponse::benefit_of(const OpenStation& station, const ChoiceRules& rules) const {
  return charges < no_charges
             ? benefit
             : benefit + benefit_slope * (queue_of(station, rules).charges / charges - 1) / elasticity;
}

}  // namespace evsite
