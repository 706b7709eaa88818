#include "result/plan_figures.hpp"

namespace evsite {

void PlanFigures::drop_detail() {
  traffic.flow_vph = traffic.link_hours = flow_before_vph = std::vector<double>();
  traffic.flow_vph.shrink_to_fit();
  traffic.link_hours.shrink_to_fit();
  flow_before_vph.shrink_to_fit();
  runners_up = std::vector<Move>();
}

}  // namespace evsite
