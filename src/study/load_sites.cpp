#include "study/load_sites.hpp"

#include <set>
#include <unordered_map>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "geo/area.hpp"
#include "input/sites/read_sites.hpp"
#include "siting/candidates.hpp"
#include "siting/plots.hpp"
#include "siting/site_names.hpp"

namespace evsite {
namespace {

using Role = SiteEntry::Role;

class SiteLister {
 public:
  explicit SiteLister(const SiteSetting& setting)
      : settings_(setting.settings),
        roads_(setting.roads),
        network_(setting.network),
        context_(setting.context) {
    if (!roads_.boundary.empty()) boundary_.emplace(roads_.boundary, network_.plane);
  }

  SiteEntries candidates(const SiteEntries& existing, std::size_t stations) {
    room_for_ = stations;
    for (const std::string& layer : settings_.exclude)
      excluded_.emplace_back(read_areas(layer, network_, context_), network_.plane);
    add_candidates(existing);
    return std::move(entries_);
  }

  SiteEntries list(const std::string& option, const std::string& value, Role role) {
    if (!value.empty()) add_list(option, value, role);
    return std::move(entries_);
  }

 private:
  bool is_inside(Xy at) const { return !boundary_ || boundary_->contains(at); }
  bool is_excluded(Xy at) const {
    return std::any_of(excluded_.begin(), excluded_.end(),
                       [&](const Area& area) { return area.contains(at); });
  }

  void add_building_sites(const std::vector<NodeId>& junctions, const GroundTest& ground_at,
                          const SiteEntries& existing) {
    std::vector<BuildingSite> sites;
    if (roads_.amenities)
      sites = spread_plots(network_, *roads_.amenities, ground_at, settings_.candidate_count);
    const std::size_t plots = sites.size();
    RoomNeeded room{room_for_, settings_.min_spacing_km * metres_per_km, {}};
    for (const SiteEntry& entry : existing)
      room.taken.push_back(entry.listed.at ? network_.plane.flatten(*entry.listed.at)
                                           : network_.flat(entry.node));
    fill_with_junctions(sites, network_, junctions, room);
    const SiteNamer namer(network_);
    for (const BuildingSite& site : sites) {
      ListedSite& listed = entries_.emplace_back(SiteEntry{{}, Role::candidate, site.node, {}}).listed;
      if (site.plot == nullptr) continue;
      listed.id = site.plot->id;
      listed.name = namer.name_of(*site.plot, site.node);
      listed.at = site.plot->at;
    }
    context_.journal.note(
        "Candidates: {}{}, on main roads where there are any; --candidates gives your own.",
        plots > 0 ? fmt::format("{} car parks, fuel stations and shops, and where those are lacking ",
                                grouped(static_cast<double>(plots)))
                  : "",
        count_of(sites.size() - plots, "junction"));
  }

  void add_candidates(const SiteEntries& existing) {
    const bool is_every_node =
        settings_.candidates == "nodes" || (settings_.candidates.empty() && !network_.rules.has_streets);
    if (is_every_node || settings_.candidates.empty()) {
      const auto ground_at = [&](Xy at) {
        return !is_inside(at) ? Ground::outside : is_excluded(at) ? Ground::excluded : Ground::open;
      };
      const CandidateNodes found = is_every_node
                                       ? every_road_node(network_, ground_at)
                                       : spread_junctions(network_, ground_at, settings_.candidate_count);
      const bool wants_plots = settings_.wants_plots && !is_every_node;
      if (wants_plots) add_building_sites(found.nodes, ground_at, existing);
      for (const NodeId node : wants_plots ? std::vector<NodeId>() : found.nodes)
        entries_.push_back({{}, Role::candidate, node, {}});
      excluded_count_ = found.excluded;
      if (!is_every_node && !wants_plots)
        context_.journal.note(
            "Candidates: {} of the {} where a station could stand; --candidates gives your own.",
            grouped(static_cast<double>(found.nodes.size())), count_of(found.possible, "junction"));
    } else {
      add_list("--candidates", settings_.candidates, Role::candidate);
    }
    if (excluded_count_ > 0)
      context_.journal.note("--exclude rules out {}.", count_of(excluded_count_, "possible site"));
    const std::size_t wanted = settings_.most_stations();
    if (entries_.size() < wanted && excluded_count_ > 0) {
      fail("--exclude leaves {}, too few for {}. Shrink the excluded areas, or lower -p.",
           count_of(entries_.size(), "candidate"), count_of(wanted, "station"));
    }
  }

  const StreetIndex& streets() {
    if (!streets_) streets_.emplace(network_, [](const Road& road) { return road.can_host_station(); });
    return *streets_;
  }

  /// A node id counts if the site has no position, lies at that node, or is a plot that is reached by it.
  NodeId node_of(const ListedSite& site) {
    for (std::size_t node = by_label_.size(); node < network_.nodes.size(); ++node)
      by_label_.emplace(network_.nodes[node].label.value_or(0), node);
    const auto found = site.node_label ? by_label_.find(*site.node_label) : by_label_.end();
    const bool is_road_node = found != by_label_.end() && !network_.nodes[found->second].is_centroid;
    if (site.at) {
      const Xy at = network_.plane.flatten(*site.at);
      if (!is_road_node || distance(at, network_.flat(found->second)) < 1)
        return is_road_node ? found->second : NodeId();
      const auto point = streets().nearest(at);
      return point && plot_node(network_, *point) == found->second ? found->second : NodeId();
    }
    if (is_road_node) return found->second;
    fail("{}: node {} is {}. Give the id of a road node, as in from_node of the links layer.", site.origin,
         site.node_label.value_or(0),
         found == by_label_.end() ? "not in the network" : "a zone centroid, where no station can stand");
  }

  /// A site beside a motorway or a dropped street, and well back from any other, most likely belongs to that.
  bool is_joined_doubtfully(Xy at, const RoadPoint& point) {
    constexpr double beside_m = 60;
    if (point.gap_m <= beside_m || network_.roads[point.road].access == Access::service_area) return false;
    if (!motorways_)
      motorways_.emplace(network_, [](const Road& road) {
        return rank_of(road.type) == rank_of(RoadType::motorway) && !road.is_structure;
      });
    if (!lost_) lost_.emplace(network_);
    const auto motorway = motorways_->nearest(at);
    return (motorway && 2 * motorway->gap_m < point.gap_m) || motorways_->crosses({at, point.at}) ||
           lost_->is_much_nearer(at, point.gap_m);
  }

  void echo(const std::string& option, const std::vector<NodeId>& nodes) const {
    if (nodes.empty() || !network_.rules.has_streets) return;
    const SiteNamer namer(network_);
    std::vector<std::string> names;
    for (const NodeId node : nodes)
      names.push_back(fmt::format("{} ({})", network_.nodes[node].label.value_or(0), namer.name_at(node)));
    context_.journal.note("{} names the nodes {}.", option, list_of(names, names.size()));
  }

  void add_list(const std::string& option, const std::string& value, Role role) {
    std::vector<ListedSite> sites =
        read_sites(option, value, settings_.lists, network_, roads_.amenities, context_);
    const std::size_t before = entries_.size();
    std::size_t outside = 0;
    std::vector<std::string> doubtful;
    std::vector<NodeId> typed;
    for (ListedSite& site : sites) {
      const NodeId node = node_of(site);
      const Xy at = site.at ? network_.plane.flatten(*site.at) : network_.flat(node);
      const auto point = node.valid() ? std::nullopt : streets().nearest(at);
      const bool is_by_street =
          node.valid() || (point && point->gap_m <= std::max(settings_.farthest_from_street_m,
                                                             network_.rules.least_site_reach_m));
      const Role own_role = role == Role::planned && site.is_existing ? Role::existing : role;
      if (!is_by_street ||
          (own_role != Role::existing && !is_inside(at))) {  // a station just over the boundary still serves
        ++outside;
      } else if (role == Role::candidate && is_excluded(at)) {
        ++excluded_count_;
      } else {
        if (point && is_joined_doubtfully(at, *point))
          doubtful.push_back(site.name.empty() ? site.origin : site.name);
        if (!site.at && site.origin == option) typed.push_back(node);
        entries_.push_back({std::move(site), own_role, node, point});
      }
    }
    const std::string label = option + " " + Source(value).label();
    echo(option, typed);
    if (!doubtful.empty())
      context_.journal.warn(
          "{}: joined to a street that may not be their own, across a motorway or past streets that were "
          "dropped: {}. Move them onto their street, or make its class drivable with --road-classes.",
          label, list_of(doubtful));
    if (outside > 0) {
      context_.journal.warn(
          "{}: {} of {} left out, as outside the area or over {} m from a street that could serve them "
          "(--site-distance).",
          label, grouped(static_cast<double>(outside)), count_of(sites.size(), "site"),
          grouped(settings_.farthest_from_street_m));
    }
    if (entries_.size() == before && role != Role::existing && value != "none" && excluded_count_ == 0)
      fail("{} has no site in the area. Check that it covers the same place as the roads.", label);
    if (role == Role::existing)
      context_.journal.note("{}: {} in the area.", label, count_of(entries_.size() - before, "station"));
  }

  const SiteSettings& settings_;
  const Roads& roads_;
  const RoadNetwork& network_;
  const ReadContext& context_;
  std::optional<Area> boundary_;
  std::vector<Area> excluded_;
  std::size_t excluded_count_ = 0;
  std::size_t room_for_ = 1;
  std::optional<StreetIndex> streets_;
  std::optional<StreetIndex> motorways_;
  std::optional<LostPlaces> lost_;
  std::unordered_map<NodeLabel, NodeId> by_label_;
  SiteEntries entries_;
};

/// A result as the plan may have added ports to a station that --existing lists too.
void keep_added_ports(SiteEntries& entries) {
  for (const SiteEntry& planned : entries) {
    if (!planned.listed.is_existing || planned.listed.new_ports.value_or(0) == 0) continue;
    ListedSite& first = std::find_if(entries.begin(), entries.end(), [&](const SiteEntry& entry) {
                          return entry.role == Role::existing && entry.node == planned.node &&
                                 entry.listed.id == planned.listed.id;
                        })->listed;
    for (const auto amount : {&ListedSite::ports, &ListedSite::kw, &ListedSite::new_ports})
      first.*amount = planned.listed.*amount;
    first.ports_by_year = planned.listed.ports_by_year;
  }
}

/// A site that is listed twice counts once, and a candidate gives way to a station that stands there
/// already.
void drop_repeats(SiteEntries& entries, Journal& journal) {
  std::set<std::tuple<Role, NodeId, std::string>> seen;
  std::set<NodeId> has_station;
  for (const SiteEntry& entry : entries) {
    if (entry.role == Role::existing) has_station.insert(entry.node);
  }
  std::size_t repeats = 0;
  std::erase_if(entries, [&](const SiteEntry& entry) {
    if (entry.role == Role::candidate && has_station.contains(entry.node)) return true;
    const bool is_repeat = !seen.emplace(entry.role, entry.node, entry.listed.id).second;
    repeats += is_repeat && !entry.listed.is_existing ? 1 : 0;
    return is_repeat;
  });
  if (repeats > 0)
    journal.warn("Listed twice at one place, and counted once: {}.", count_of(repeats, "site"));
}

}  // namespace

SiteEntries list_candidates(const SiteSetting& setting, const SiteEntries& existing, std::size_t stations) {
  return SiteLister(setting).candidates(existing, stations);
}

SiteEntries list_existing(const SiteSetting& setting) {
  return SiteLister(setting).list("--existing", setting.settings.existing, Role::existing);
}

SiteEntries list_planned(const SiteSetting& setting) {
  return SiteLister(setting).list("--plan", setting.settings.plan, Role::planned);
}

PlacedSites collect_sites(SiteEntries entries, const SiteSetting& setting) {
  const SiteSettings& settings = setting.settings;
  const RoadNetwork& network = setting.network;
  keep_added_ports(entries);
  drop_repeats(entries, setting.context.journal);
  std::stable_sort(entries.begin(), entries.end(),
                   [](const SiteEntry& a, const SiteEntry& b) { return a.role < b.role; });
  PlacedSites placed;
  const SiteNamer namer(network);
  for (SiteEntry& entry : entries) {
    ListedSite& site = entry.listed;
    if (!site.cost && entry.role != Role::existing) site.cost = settings.default_cost;
    if (!site.cost && entry.role == Role::candidate && settings.budget) {
      fail(
          "{}--budget needs a cost for every candidate. Give them a cost field (--site-field cost=FIELD), "
          "or one cost for all with --site-cost.",
          site.origin.empty() ? "" : site.origin + ": ");
    }
    if (site.name.empty()) site.name = namer.name_at(entry.node);
    if (!site.at && network.placement != Placement::none) site.at = network.nodes[entry.node].at;
    if (entry.role == Role::candidate) ++placed.candidate_count;
    if (entry.role != Role::candidate)
      (entry.role == Role::existing ? placed.existing : placed.given_plan).emplace_back(placed.sites.size());
    placed.sites.push_back({entry.node, network.nodes[entry.node].label.value_or(0), site.cost.value_or(0)});
    placed.listed.push_back(std::move(site));
  }
  limits::require_at_most(placed.sites.size() - placed.candidate_count, 5 * limits::stations, "stations",
                          "Give --plan and --existing fewer.");
  return placed;
}

}  // namespace evsite
