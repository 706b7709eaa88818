#include "siting/travel_floor.hpp"

#include <cmath>

namespace evsite {

std::optional<double> least_travel_hours(const SitingInstance& instance,
                                         const std::vector<double>& flow_vph) {
  // The least total lies below the equilibrium's flows on the fullest roads, so the tangent is taken there.
  constexpr double flow_share = 0.75;
  const Graph& graph = instance.router().graph();
  if (graph.has_turns()) return std::nullopt;
  double hours = 0;
  std::vector<double> marginal_hours;
  for (std::size_t link = 0; link < graph.link_count(); ++link) {
    const DelayCurve& curve = graph.links()[link].delay;
    const double flow = flow_share * flow_vph[link];
    const double delay = curve.capacity_vph > 0 ? curve.free_flow_hours * curve.alpha *
                                                      std::pow(flow / curve.capacity_vph, curve.beta)
                                                : 0;
    marginal_hours.push_back(curve.free_flow_hours + (1 + curve.beta) * delay);
    hours -= flow * curve.beta * delay;
  }
  const Matrix<double> costs =
      instance.router().costs_by_target(instance.cell_nodes(), instance.cell_nodes(), marginal_hours);
  for (std::size_t origin = 0; origin < instance.cell_count(); ++origin) {
    for (const Trip& trip : instance.trips()[origin]) hours += trip.count * costs(trip.destination, origin);
  }
  return std::max(0.0, hours * (1 - 1e-12));
}

}  // namespace evsite
