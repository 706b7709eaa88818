#include "result/findings.hpp"

#include <array>
#include <map>

namespace evsite {

std::optional<CountFit> fit_to_counts(const RoadNetwork& network, const std::vector<double>& flow_vph) {
  std::vector<std::pair<double, double>> pairs;
  double counted = 0;
  double modelled = 0;
  const auto links = directed_roads(network);
  for (std::size_t link = 0; link < links.size(); ++link) {
    if (links[link].way->count <= 0) continue;
    pairs.emplace_back(links[link].way->count, flow_vph[link]);
    counted += links[link].way->count;
    modelled += flow_vph[link];
  }
  if (pairs.size() < 3 || modelled == 0) return std::nullopt;

  const auto size = static_cast<double>(pairs.size());
  double together = 0;
  double count_spread = 0;
  double flow_spread = 0;
  double squared_error = 0;
  for (const auto& [count, flow] : pairs) {
    together += (count - counted / size) * (flow - modelled / size);
    count_spread += std::pow(count - counted / size, 2);
    flow_spread += std::pow(flow - modelled / size, 2);
    squared_error += std::pow(flow * counted / modelled - count, 2);
  }
  const double spread = std::sqrt(count_spread * flow_spread);
  return CountFit{pairs.size(), modelled / counted, spread > 0 ? together / spread : 0,
                  std::sqrt(squared_error / size) / (counted / size)};
}

std::vector<SiteSteadiness> site_steadiness(const StudyArea& area, const Plans& plans, double nearby_km) {
  const Graph& graph = area.instance->router().graph();
  const auto leads_to = [&](NodeId from, NodeId to) {
    const auto links = graph.outgoing(from);
    return std::any_of(links.begin(), links.end(), [&](LinkId link) { return graph.link(link).to == to; });
  };
  const auto is_next_to = [&](SiteId first, SiteId second) {
    const NodeId a = area.instance->sites()[first].node;
    const NodeId b = area.instance->sites()[second].node;
    const bool is_near = area.network.placement == Placement::earth &&
                         distance(area.network.flat(a), area.network.flat(b)) <= nearby_km * metres_per_km;
    return a == b || is_near || leads_to(a, b) || leads_to(b, a);
  };
  std::map<SiteId, std::size_t> times_chosen;
  for (const auto& figures : plans) {
    for (const SiteId site : figures->plan) ++times_chosen[site];
  }
  const auto share = [&](auto count) {
    return static_cast<double>(count) / static_cast<double>(plans.size());
  };
  std::vector<SiteSteadiness> sites;
  for (const auto& entry : times_chosen) {
    const auto has_neighbour = [&](const auto& figures) {
      return std::any_of(figures->plan.begin(), figures->plan.end(),
                         [&](SiteId other) { return is_next_to(entry.first, other); });
    };
    sites.push_back(
        {entry.first, share(entry.second), share(std::count_if(plans.begin(), plans.end(), has_neighbour))});
  }
  std::stable_sort(sites.begin(), sites.end(), [](const SiteSteadiness& a, const SiteSteadiness& b) {
    return std::pair(a.chosen_share, a.nearby_share) > std::pair(b.chosen_share, b.nearby_share);
  });
  return sites;
}

}  // namespace evsite
