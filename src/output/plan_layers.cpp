#include <map>

#include "core/text.hpp"
#include "output/layers.hpp"

namespace evsite {
namespace {

using SiteOf = std::function<SiteId(std::size_t row)>;

Layer site_layer(std::string name, std::string title, std::size_t size, const Findings& findings,
                 const SiteOf& site_of) {
  const auto listed = [&findings, site_of](std::size_t row) -> const ListedSite& {
    return findings.area.sites[site_of(row)];
  };
  Layer layer{std::move(name), std::move(title), size, Shape::Kind::point, {}, {}};
  layer.shape = [listed](std::size_t row) {
    return listed(row).at ? Shape::point(*listed(row).at) : Shape();
  };
  layer.add("node_id", "Node",
            [&findings, site_of](std::size_t row) { return findings.site(site_of(row)).label; });
  layer.add("name", "Name", [listed](std::size_t row) { return listed(row).name; });
  layer.add("site_id", "Id in the site list",
            [listed](std::size_t row) { return only_if(!listed(row).id.empty(), listed(row).id); });
  return layer;
}

/// The site lists' own fields. Those that hold only plain numbers stay numbers.
void add_own_fields(Layer& layer, const Findings& findings, const SiteOf& site_of) {
  std::vector<std::pair<std::string, std::vector<std::string>>> columns;
  for (std::size_t row = 0; row < layer.size; ++row) {
    for (const auto& field : findings.area.sites[site_of(row)].fields) {
      auto column = std::find_if(columns.begin(), columns.end(),
                                 [&](const auto& known) { return known.first == field.first; });
      if (column == columns.end())
        column = columns.emplace(column, field.first, std::vector<std::string>(layer.size));
      column->second[row] = field.second;
    }
  }
  for (const auto& column : columns) {
    std::string name = column.first;
    const auto is_taken = [&](const Field& field) { return lower(field.name) == lower(name); };
    while (is_any_of(lower(name), {"fid", "geom", "ogc_fid", "x", "y", "lon", "lat"}) ||
           std::any_of(layer.fields.begin(), layer.fields.end(), is_taken))
      name.insert(0, "own_");
    const auto values = std::make_shared<const std::vector<std::string>>(column.second);
    const auto all_survive_as = [&](auto parse) {
      return std::all_of(values->begin(), values->end(), [&](const std::string& text) {
        return text.empty() || (parse(text) && fmt::format("{}", *parse(text)) == text);
      });
    };
    if (all_survive_as(to_integer)) {
      layer.add(name, column.first, [values](std::size_t row) { return to_integer((*values)[row]); });
    } else if (all_survive_as(to_number)) {
      layer.add(name, column.first, [values](std::size_t row) { return to_number((*values)[row]); });
    } else {
      layer.add(name, column.first,
                [values](std::size_t row) { return only_if(!(*values)[row].empty(), (*values)[row]); });
    }
  }
}

}  // namespace

Layer stations_layer(const Findings& findings, std::span<const PlanFigures> plans) {
  const auto rows = std::make_shared<std::vector<std::pair<std::size_t, const StationFigures*>>>();
  for (std::size_t plan = 0; plan < plans.size(); ++plan) {
    for (const StationFigures& station : plans[plan].stations) rows->emplace_back(plan + 1, &station);
  }
  const SiteOf site_of = [rows](std::size_t row) { return (*rows)[row].second->site; };
  Layer layer = site_layer("stations", "Charging stations", rows->size(), findings, site_of);
  const auto add = [&](const char* name, const char* alias, auto get) {
    layer.add(name, alias, [rows, get](std::size_t row) { return get(*(*rows)[row].second); });
  };
  using Station = const StationFigures&;
  const auto& sites = findings.area.sites;
  if (plans.size() > 1)
    layer.add("scenario", "Scenario", [rows](std::size_t row) { return (*rows)[row].first; });
  add("status", "New or existing", [](Station station) { return station.is_existing ? "existing" : "new"; });
  add("charges_per_h", "Charges an hour", [](Station station) { return station.use.charges; });
  add("mean_detour_km", "Mean detour (km)", [](Station station) {
    return station.use.charges > 0 ? station.use.detour_km / station.use.charges : 0;
  });
  add("failed_km_saved", "Failed km that closing it would add",
      [](Station station) { return station.use.failed_km_saved; });
  add("build_order", "Build order",
      [](Station station) { return only_if(!station.is_existing, station.build_order); });
  add("build_gain_km", "Failed km saved when built in order",
      [](Station station) { return only_if(!station.is_existing, station.gain.failed_km); });
  add("build_gain_trips", "Trips rescued when built in order",
      [](Station station) { return only_if(!station.is_existing, station.gain.failed_trips); });
  add("ports", "Ports needed", [](Station station) { return station.ports; });
  add("wait_min", "Mean wait (min)", [](Station station) { return station.wait_hours * minutes_per_hour; });
  add("peak_kw", "Peak power (kW)", [](Station station) { return station.peak_kw; });
  add("cost", "Cost", [&sites](Station station) { return sites[station.site].cost; });
  add("port_limit", "Most ports at the site",
      [&sites](Station station) { return sites[station.site].ports; });
  add("kw_limit", "Most kW at the site", [&sites](Station station) { return sites[station.site].kw; });
  add("over_limit", "Load exceeds the site's limit", [](Station station) { return station.is_over_limit; });
  add_own_fields(layer, findings, site_of);
  return layer;
}

Layer candidates_layer(const Findings& findings) {
  const PlanFigures& plan = findings.rival ? *findings.rival : *findings.plan();
  const auto swaps = std::make_shared<std::vector<const Move*>>(findings.area.instance->candidate_count());
  for (const Move& move : plan.runners_up) (*swaps)[move.in] = &move;
  const SiteOf site_of = [](std::size_t row) { return SiteId(row); };
  Layer layer = site_layer("candidates", "Runners-up", swaps->size(), findings, site_of);
  const auto is_chosen = [&plan](std::size_t row) {
    return std::binary_search(plan.plan.begin(), plan.plan.end(), SiteId(row));
  };
  layer.add("chosen", "Chosen", is_chosen);
  const auto add = [&](const char* name, const char* alias, auto get) {
    layer.add(name, alias, [swaps, get](std::size_t row) {
      return (*swaps)[row] != nullptr ? std::optional(get(*(*swaps)[row])) : std::nullopt;
    });
  };
  add("replaces", "Node of the station that it could best replace",
      [&findings](const Move& move) { return findings.site(move.out).label; });
  add("replaces_name", "Station that it could best replace",
      [&findings](const Move& move) { return findings.area.sites[move.out].name; });
  add("estimated_loss", "Estimated loss in the objective", [](const Move& move) { return move.change; });
  layer.add("cost", "Cost", [&findings](std::size_t row) { return findings.area.sites[row].cost; });
  add_own_fields(layer, findings, site_of);
  return layer;
}

Layer steadiness_layer(const Findings& findings) {
  const auto& sites = findings.steadiness;
  Layer layer = site_layer("sites", "How often each site is chosen", sites.size(), findings,
                           [&sites](std::size_t row) { return sites[row].site; });
  layer.add("chosen_share", "Share of scenarios that choose it",
            [&sites](std::size_t row) { return sites[row].chosen_share; });
  layer.add("nearby_share", "Share that choose it or a spot next to it",
            [&sites](std::size_t row) { return sites[row].nearby_share; });
  return layer;
}

Layer scenarios_layer(const Findings& findings) {
  Layer layer{"scenarios", "Scenarios", findings.plans.size(), Shape::Kind::none, {}, {}};
  const auto add = [&](const char* name, const char* alias, auto get) {
    layer.add(name, alias, [&findings, get](std::size_t row) { return get(findings.plans[row]); });
  };
  using Figures = const PlanFigures&;
  layer.add("scenario", "Scenario", [](std::size_t row) { return row + 1; });
  add("p", "New stations", [](Figures plan) { return plan.plan.size(); });
  add("range_km", "Range (km)", [](Figures plan) { return plan.variant.rules.range_km; });
  add("soc", "State of charge", [](Figures plan) { return plan.variant.soc; });
  add("omega", "Omega", [](Figures plan) { return plan.variant.rules.omega; });
  add("ev_share", "EV share", [](Figures plan) { return plan.variant.ev_share; });
  add("max_detour_km", "Longest detour (km)", [](Figures plan) {
    return only_if(plan.variant.rules.max_detour_km < infinity, plan.variant.rules.max_detour_km);
  });
  add("minimises", "What is minimised", [](Figures plan) { return name_of(plan.variant.objective); });
  add("objective", "Objective", [](Figures plan) { return plan.objective; });
  add("failed_trips", "Failed trips", [](Figures plan) { return plan.outcome.failed_trips; });
  add("failed_km", "Failed km", [](Figures plan) { return plan.outcome.failed_km; });
  add("failed_km_saved", "Failed km saved against today",
      [](Figures plan) { return plan.before.failed_km - plan.outcome.failed_km; });
  add("failed_km_floor", "Floor on failed km", [](Figures plan) { return plan.floor_km; });
  add("charging_trips", "Trips that charge", [](Figures plan) { return plan.outcome.charging_trips; });
  add("rescued_share", "Share of short trips rescued", [](Figures plan) { return plan.rescued_share(); });
  add("travel_hours", "Travel (vehicle-hours)", [](Figures plan) { return plan.traffic.travel_hours; });
  add("travel_hours_added", "Travel added (vehicle-hours)",
      [](Figures plan) { return plan.travel_hours_added(); });
  add("relative_gap", "Relative gap", [](Figures plan) { return plan.traffic.relative_gap; });
  add("node_ids", "Nodes of the new stations", [&findings](Figures plan) {
    std::vector<std::string> labels;
    for (const SiteId site : plan.plan) labels.push_back(std::to_string(findings.site(site).label));
    std::sort(labels.begin(), labels.end(), id_less);
    return replace_all(list_of(labels, labels.size()), ",", "");
  });
  return layer;
}

Layer zones_layer(const Findings& findings) {
  const std::vector<Zone>& zones = findings.area.zoning.zones;
  const bool has_areas = std::any_of(
      zones.begin(), zones.end(), [](const Zone& zone) { return zone.shape.kind == Shape::Kind::polygon; });
  Layer layer{"zones",      findings.plan() != nullptr ? "EV trips that still fail" : "Zones",
              zones.size(), has_areas ? Shape::Kind::polygon : Shape::Kind::point,
              {},           {}};
  layer.shape = [&zones, kind = layer.kind](std::size_t row) {
    return zones[row].shape.kind == kind ? zones[row].shape : Shape();
  };
  layer.add("zone_id", "Zone", [&zones](std::size_t row) { return zones[row].id; });
  layer.add("name", "Name",
            [&zones](std::size_t row) { return only_if(!zones[row].name.empty(), zones[row].name); });
  layer.add("population", "Residents", [&zones](std::size_t row) { return zones[row].population; });
  layer.add("jobs", "Jobs", [&zones](std::size_t row) { return zones[row].jobs; });
  layer.add("weight", "Weight of its failures", [&zones](std::size_t row) { return zones[row].weight; });
  std::vector<double> trips(zones.size());
  for (const ZonePart& part : findings.area.zoning.parts) trips[part.zone] += part.trips;
  layer.add("trips", "Trips starting here, an hour", [trips](std::size_t row) { return trips[row]; });

  const PlanFigures* plan = findings.plan();
  const auto add = [&](const char* name, const char* alias, auto get) {
    layer.add(name, alias, [plan, get](std::size_t row) {
      return plan != nullptr ? std::optional(get(plan->zones[row])) : std::nullopt;
    });
  };
  const auto share = [plan](double failed, const ZoneFigures& zone) {
    return failed > 0 ? failed / (zone.trips * plan->variant.ev_share) : 0;
  };
  add("failed_trips", "Failed trips an hour", [](const ZoneFigures& zone) { return zone.failed_trips; });
  add("failed_share", "Share of EV trips that fail",
      [share](const ZoneFigures& zone) { return share(zone.failed_trips, zone); });
  add("failed_share_before", "Share that fail today",
      [share](const ZoneFigures& zone) { return share(zone.failed_trips_before, zone); });
  add("nearest_station_km", "Nearest station by road (km)",
      [](const ZoneFigures& zone) { return zone.nearest_station_km; });
  add("main_station", "Node of the station most used", [&findings](const ZoneFigures& zone) {
    return zone.main_station.valid() ? std::optional(findings.site(zone.main_station).label) : std::nullopt;
  });
  return layer;
}

}  // namespace evsite
