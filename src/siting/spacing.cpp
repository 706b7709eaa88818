#include "siting/spacing.hpp"

#include <array>

#include "charging/charge_distribution.hpp"
#include "core/units.hpp"

namespace evsite {
namespace {

/// The local plane errs by less than this even at the edge of a country.
constexpr double plane_error = 0.05;

std::function<bool(SiteId, SiteId)> spacing_by_road(const SitingInstance& instance, double least_km) {
  std::vector<NodeId> nodes;
  for (const Site& site : instance.sites()) nodes.push_back(site.node);
  const auto is_close =
      std::make_shared<std::vector<std::vector<bool>>>(nodes.size(), std::vector<bool>(nodes.size()));
  const Router& router = instance.router();
  router.search(nodes, nodes, Metric(router.hierarchy(), router.graph().lengths_km()), Towards::targets,
                [&](std::size_t first, std::size_t count, const Phast& phast) {
                  for (std::size_t site = 0; site < nodes.size(); ++site) {
                    for (std::size_t lane = 0; lane < count; ++lane)
                      (*is_close)[first + lane][site] = phast.cost(lane, nodes[site]) < least_km - tie_km;
                  }
                });
  return [is_close](SiteId first, SiteId second) {
    return (*is_close)[first][second] || (*is_close)[second][first];
  };
}

}  // namespace

std::function<bool(SiteId, SiteId)> spacing_rule(const RoadNetwork& network, const SitingInstance& instance,
                                                 const std::vector<ListedSite>& sites, double least_km,
                                                 LineMeasure exact_km) {
  if (least_km == 0) return {};
  if (!network.rules.is_to_scale) return spacing_by_road(instance, least_km);
  return [&network, &sites, least_km, exact_km](SiteId first, SiteId second) {
    const std::array<Position, 2> ends = {sites[first].at.value_or(Position()),
                                          sites[second].at.value_or(Position())};
    const double rough_km = network.plane.length_m(ends) / metres_per_km;
    return (std::abs(rough_km / least_km - 1) > plane_error ? rough_km : exact_km(ends)) < least_km;
  };
}

}  // namespace evsite
