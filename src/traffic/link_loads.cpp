#include "traffic/link_loads.hpp"

namespace evsite {

LinkLoads::LinkLoads(const Graph& graph) {
  states_.reserve(graph.road_link_count());
  for (const Link& link : graph.road_links()) {
    const DelayCurve& curve = link.delay;
    const double delay = curve.free_flow_hours * curve.alpha;
    const bool is_constant = delay == 0 || curve.beta == 0;
    State state = is_constant
                      ? State{0, 0, 0, curve.free_flow_hours + delay, 0, 0, 4}
                      : State{0, 0, 0, curve.free_flow_hours, delay, 1 / curve.capacity_vph, curve.beta};
    refresh(state);
    states_.push_back(state);
  }
}

void LinkLoads::set_flows(std::span<const double> flows) {
  for (std::size_t link = 0; link < states_.size(); ++link) {
    states_[link].flow = flows[link];
    refresh(states_[link]);
  }
}

std::vector<double> LinkLoads::flows() const {
  std::vector<double> values(states_.size());
  for (std::size_t link = 0; link < states_.size(); ++link) values[link] = states_[link].flow;
  return values;
}

std::vector<double> LinkLoads::all_hours() const {
  std::vector<double> values(states_.size());
  for (std::size_t link = 0; link < states_.size(); ++link) values[link] = states_[link].hours;
  return values;
}

double LinkLoads::travel_hours() const {
  double total = 0;
  for (const State& state : states_) total += state.flow * state.hours;
  return total;
}

double LinkLoads::beckmann() const {
  double total = 0;
  for (const State& state : states_) {
    total += state.flow * (state.free_flow_hours + (state.hours - state.free_flow_hours) / (state.beta + 1));
  }
  return total;
}

}  // namespace evsite
