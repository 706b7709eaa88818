#include "models/range/floors.hpp"

#include <stdexcept>
#include <utility>

#include "siting/travel_floor.hpp"

namespace evsite {

Floors::Floors(const Problem& problem, const Score& baseline, Journal& journal)
    : problem_(problem),
      baseline_(baseline),
      on_cost_(problem, journal, Measure::failure_cost),
      on_km_(problem, journal, Measure::failed_km) {
  const double cost = problem.failure_cost(CellId(0), 1);
  bool is_uniform = cost > 0;
  for (std::size_t cell = 0; cell < problem.instance().cell_count(); ++cell)
    is_uniform = is_uniform && problem.failure_cost(CellId(cell), 2) == 2 * cost;
  if (is_uniform) cost_a_km_ = cost;
}

void Floors::prove(const PlanLimits& limits, RangePlan& plan) {
  const double cost = on_cost_.floor(limits, plan.plan, plan.outcome.failure_cost);
  plan.failure_cost_floor = cost;
  plan.floor_km = cost_a_km_ ? cost / *cost_a_km_ : on_km_.floor(limits, plan.plan, plan.outcome.failed_km);
  plan.floor_count = limits.count();
  plan.floor_budget = limits.budget();
  plan.is_weighted = !cost_a_km_;
  if (problem_.travel_weight() > 0 && !std::exchange(has_travel_floor_, true))
    least_travel_hours_ = least_travel_hours(problem_.instance(), baseline_.traffic.flow_vph);
  if (problem_.travel_weight() == 0 || least_travel_hours_)
    plan.objective_floor = cost + problem_.travel_weight() * least_travel_hours_.value_or(0);
  if (plan.floor_km > plan.outcome.failed_km || cost > plan.outcome.failure_cost ||
      plan.objective_floor > plan.objective)
    throw std::logic_error("a floor is above the plan that it bounds");
}

}  // namespace evsite
