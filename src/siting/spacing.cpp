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
  std::vector<Xy> places;
  for (const ListedSite& site : sites) places.push_back(network.plane.flatten(site.at.value_or(Position())));
  const double least_m = least_km * metres_per_km;
  return [places = std::make_shared<const std::vector<Xy>>(std::move(places)), &sites, least_km, exact_km,
          near = std::pow((1 - plane_error) * least_m, 2),
          far = std::pow((1 + plane_error) * least_m, 2)](SiteId first, SiteId second) {
    const double rough = squared_distance((*places)[first], (*places)[second]);
    if (rough < near || rough > far) return rough < near;
    return exact_km(std::array{sites[first].at.value_or(Position()), sites[second].at.value_or(Position())}) <
           least_km;
  };
}

}  // namespace evsite
