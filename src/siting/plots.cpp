#include "siting/plots.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "demand/clustering.hpp"
#include "demand/connectors.hpp"

namespace evsite {
namespace {

constexpr std::size_t fewest_plots = 10;
constexpr double farthest_street_m = 300;
constexpr double farthest_node_m = 600;
/// A place with no site this near is a district of its own.
constexpr double district_m = 2500;

std::vector<Xy> places_of(const std::vector<BuildingSite>& sites, const RoadNetwork& network) {
  std::vector<Xy> places;
  for (const BuildingSite& site : sites)
    places.push_back(site.plot != nullptr ? network.plane.flatten(site.plot->at) : network.flat(site.node));
  return places;
}

bool has_room(const std::vector<Xy>& places, const RoomNeeded& room) {
  std::vector<Xy> taken = room.taken;
  for (const Xy at : places) {
    if (std::none_of(taken.begin(), taken.end(),
                     [&](Xy other) { return distance(at, other) < room.spacing_m; }))
      taken.push_back(at);
    if (taken.size() - room.taken.size() >= room.stations) return true;
  }
  return false;
}

}  // namespace

NodeId plot_node(const RoadNetwork& network, const RoadPoint& point) {
  const Road& road = network.roads[point.road];
  return 2 * point.from_start_m <= network.plane.length_m(road.shape) ? road.from : road.to;
}

std::vector<BuildingSite> spread_plots(const RoadNetwork& network, const std::vector<Amenity>& amenities,
                                       const GroundTest& ground_at, std::size_t count) {
  const StreetIndex streets(network, [](const Road& road) { return road.can_host_station(); });
  // A shop or a fuel station has something to do while charging, and a named car park is seldom a small one.
  const auto merit = [](const Amenity* plot) {
    return std::pair(plot->kind != Amenity::Kind::parking, !plot->name.empty());
  };
  std::map<NodeId, const Amenity*> best_at;
  for (const Amenity& amenity : amenities) {
    const Xy at = network.plane.flatten(amenity.at);
    const auto point = amenity.is_plot() ? streets.nearest(at) : std::nullopt;
    if (!point || point->gap_m > farthest_street_m || ground_at(at) != Ground::open) continue;
    const NodeId node = plot_node(network, *point);
    if (distance(network.flat(node), at) > farthest_node_m) continue;
    const Amenity*& best = best_at.try_emplace(node, &amenity).first->second;
    if (merit(&amenity) > merit(best)) best = &amenity;
  }
  if (best_at.size() < fewest_plots) return {};
  const std::vector<NodeTraits> traits = node_traits(network);
  std::vector<BuildingSite> all;
  std::vector<WeightedPoint> points;
  for (const auto& [node, plot] : best_at) {
    all.push_back({node, plot});
    points.push_back({network.flat(node), 1});
  }
  std::vector<BuildingSite> sites;
  for (const Cluster& cluster : cluster_points(points, count)) {
    const auto order = [&](std::uint32_t member) {
      return std::pair(traits[all[member].node].rank, merit(all[member].plot));
    };
    sites.push_back(all[*std::max_element(cluster.members.begin(), cluster.members.end(),
                                          [&](auto a, auto b) { return order(a) < order(b); })]);
  }
  return sites;
}

void fill_with_junctions(std::vector<BuildingSite>& sites, const RoadNetwork& network,
                         const std::vector<NodeId>& junctions, const RoomNeeded& room) {
  const std::vector<NodeTraits> traits = node_traits(network);
  std::set<NodeId> is_taken;
  for (const BuildingSite& site : sites) is_taken.insert(site.node);
  const auto add = [&](double clear_m, const std::function<bool(NodeId)>& is_wanted) {
    const std::vector<Xy> places = places_of(sites, network);
    const SpatialIndex index(places);
    for (const NodeId node : junctions) {
      const Xy at = network.flat(node);
      const bool is_clear = places.empty() || distance(at, places[index.nearest(at)]) >= clear_m;
      if (is_clear && is_wanted(node) && is_taken.insert(node).second) sites.push_back({node});
    }
  };
  std::set<NodeId> in_services;
  for (const Road& road : network.roads) {
    if (road.access == Access::service_area) in_services.insert({road.from, road.to});
  }
  const auto is_on_main_road = [&](NodeId node) { return traits[node].rank > 0; };
  const auto any = [](NodeId) { return true; };
  add(district_m, is_on_main_road);
  add(0, [&](NodeId node) { return in_services.contains(node); });
  add(district_m, any);
  if (!has_room(places_of(sites, network), room)) add(0, is_on_main_road);
  if (!has_room(places_of(sites, network), room)) add(0, any);
  std::sort(sites.begin(), sites.end(),
            [](const BuildingSite& a, const BuildingSite& b) { return a.node < b.node; });
}

}  // namespace evsite
