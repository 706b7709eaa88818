#include "study/load_demand.hpp"

#include <map>
#include <numeric>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"
#include "demand/zone_activity.hpp"
#include "input/read_table.hpp"
#include "input/read_trips.hpp"
#include "input/zones/zone_ids.hpp"
#include "study/zone_shapes.hpp"

namespace evsite {
namespace {

Streets streets_within(const RoadNetwork& network, const Area* boundary) {
  return streets_of(network, [&](Xy at) { return boundary == nullptr || boundary->contains(at); });
}

std::size_t cell_count_for(const Streets& streets, const DemandSettings& settings) {
  return settings.zone_count.value_or(usual_cell_count(streets));
}

}  // namespace

void label_as_if_zoned(Roads& roads, const DemandSettings& settings) {
  RoadNetwork& network = roads.network;
  const std::optional<Area> boundary =
      roads.boundary.empty() ? std::nullopt : std::optional(Area(roads.boundary, network.plane));
  const Streets streets = streets_within(network, boundary ? &*boundary : nullptr);
  const std::size_t node_count = network.nodes.size();
  if (!network.has_own_labels && !has_centroids(network)) {
    network.nodes.resize(node_count + std::min(streets.entrances.size(), cell_count_for(streets, settings)),
                         {std::nullopt, {}, true, false, {}});
  }
  label_nodes(network);
  network.nodes.resize(node_count);
}

DemandLoader::DemandLoader(const Settings& settings, Roads& roads, const ReadContext& context,
                           AreaDemand& area)
    : settings_(settings.demand), units_(settings.units), context_(context), area_(area) {
  RoadNetwork& network = roads.network;
  const std::optional<Area> boundary =
      roads.boundary.empty() ? std::nullopt : std::optional(Area(roads.boundary, network.plane));
  const Streets streets = streets_within(network, boundary ? &*boundary : nullptr);
  if (streets.entrances.size() < 2 && network.rules.has_streets) {
    fail(
        "{} has no streets on which trips could start{}: motorways, ramps, bridges and tunnels do not count. "
        "Check the classes (--road-classes).",
        Source(settings.roads).label(), boundary ? " within --boundary" : "");
  }
  cell_count_ = cell_count_for(streets, settings_);
  read_trip_list(roads);
  find_zones(roads, streets, boundary ? &*boundary : nullptr);
  list_ ? match_trips() : weigh_zones(streets, network);
  report_far_zones();
  make_cells(area.zoning, sizes_, are_zones_made_ ? 0 : cell_count_, streets, network);
  const std::size_t cells = area.zoning.cell_nodes.size();
  limits::require_at_most(cells, limits::cells, "zones",
                          "Lower --zone-count, or sum the table to larger zones.");
  limits::require_memory((list_ ? 16.0 : 300.0) * static_cast<double>(cells * cells),
                         "The trips between " + count_of(cells, "zone"), "Lower --zone-count.");
  if (!are_zones_made_ && cells != area.zoning.zones.size()) {
    context.journal.note("The {} are modelled as {}, and results are summed back; --zone-count changes that.",
                         count_of(area.zoning.zones.size(), "zone"), count_of(cells, "cell"));
  }
  draw_zones(area.zoning.zones, network, boundary ? &*boundary : nullptr, are_zones_made_);
  label_nodes(network);
}

void DemandLoader::read_trip_list(const Roads& roads) {
  const bool wants_estimate =
      settings_.table == "estimate" || (settings_.table.empty() && settings_.population);
  if (!settings_.table.empty() && !wants_estimate) {
    list_ = read_trips(Source(settings_.table), settings_.fields, context_);
  } else if (!roads.own_demand.empty() && !wants_estimate) {
    context_.journal.note("Trips are from {}; --demand names another table.", roads.own_demand);
    list_ = roads.own_demand.starts_with("/vsizip/")
                ? trips_from_table(read_text_table(roads.own_demand, context_), settings_.fields,
                                   context_.journal)
                : read_trips(Source(roads.own_demand), settings_.fields, context_);
  }
  if (list_ && list_->entries.empty())
    fail("{} has no trips. Give a table with some, or leave out --demand to have them estimated.",
         list_->label);
  if (list_ && (settings_.population || settings_.mean_trip_km))
    context_.journal.warn("--population and --mean-trip are for estimated demand, and do not change {}.",
                          list_->label);
}

void DemandLoader::find_zones(Roads& roads, const Streets& streets, const Area* boundary) {
  RoadNetwork& network = roads.network;
  const TripList* trips = list_ ? &*list_ : nullptr;
  std::vector<Zone>& zones = area_.zoning.zones;
  area_.has_own_connectors = has_centroids(network);
  if (!settings_.zones.zones.empty() || !settings_.zones.table.empty()) {
    ReadZones read = read_zones(settings_.zones, {network, streets, boundary, trips}, context_);
    area_.zoning = std::move(read.zoning);
    residents_ = std::move(read.residents);
    if (area_.has_own_connectors &&
        std::none_of(zones.begin(), zones.end(), [](const Zone& zone) { return zone.node.valid(); })) {
      context_.journal.note(
          "The zones' ids are not those of the network's centroids, so its connectors are replaced by new "
          "ones.");
      drop_own_connectors(network);
      area_.has_own_connectors = false;
    }
  } else if (trips != nullptr && !network.has_own_labels) {
    fail("{} needs zones to match its ids to. Give them with --zones.", trips->label);
  } else if (trips == nullptr && !network.rules.has_streets) {
    fail("No trip table was found beside the network. Give one with --demand.");
  } else if (trips != nullptr || area_.has_own_connectors) {
    zones = zones_of_network(network, trips, context_.journal);
    for (Zone& zone : zones) {
      if (boundary != nullptr &&
          !boundary->contains(zone.node.valid() ? network.flat(zone.node) : *zone.centre))
        zone.inside_share = 0;
    }
  } else {
    zones = zones_from_streets(network, streets, cell_count_);
    are_zones_made_ = true;
    context_.journal.note(
        "{} were made from the streets; --zones gives your own, and --zone-count another number.",
        count_of(zones.size(), "zone"));
  }
}

std::vector<std::size_t> DemandLoader::zones_by_position() const {
  const std::vector<Zone>& zones = area_.zoning.zones;
  if (list_->ids.size() != zones.size()) {
    fail("{} has {} and no zone ids, but there are {}. Add ids as the first row and column.", list_->label,
         count_of(list_->ids.size(), "row"), count_of(zones.size(), "zone"));
  }
  std::vector<std::size_t> order(zones.size());
  std::iota(order.begin(), order.end(), 0);
  if (list_->follows_zone_order) return order;
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return id_less(zones[a].id, zones[b].id); });
  context_.journal.warn(
      "{} has no labels, so its rows and columns are taken as the zones in ascending id, {} to {}.",
      list_->label, zones[order.front()].id, zones[order.back()].id);

  std::vector<double> row_sums(zones.size());
  for (const TripList::Entry& entry : list_->entries) row_sums[order[entry.origin]] += entry.trips;
  if (residents_.size() == zones.size() && zones.size() > 3 && correlation(row_sums, residents_) < 0.3) {
    context_.journal.warn(
        "{}: the row sums do not follow the zones' population (correlation {:.2f}), so the order may be "
        "wrong. Add ids as the first row and column.",
        list_->label, correlation(row_sums, residents_));
  }
  return order;
}

void DemandLoader::match_trips() {
  const std::vector<Zone>& zones = area_.zoning.zones;
  std::vector<ZoneId> zone_of;
  if (list_->is_unlabelled) {
    for (const std::size_t zone : zones_by_position()) zone_of.emplace_back(zone);
  } else {
    std::vector<std::string> ids;
    for (const Zone& zone : zones) ids.push_back(zone.id);
    const ZoneMatcher matcher(ids);
    const std::vector<double> ends = list_->trip_ends();
    std::vector<std::string> unmatched;
    for (const std::string& id : list_->ids) {
      const auto zone = matcher.find(id);
      if (!zone && ends[zone_of.size()] > 0) unmatched.push_back(id.empty() ? "(blank)" : id);
      zone_of.push_back(zone ? ZoneId(*zone) : ZoneId());
    }
    if (!unmatched.empty())
      context_.journal.warn("{}: no zone matches {}: {}. The zones' ids are like {}.", list_->label,
                            count_of(unmatched.size(), "id"), list_of(unmatched, 20), list_of(ids, 2));
  }
  sizes_.resize(zones.size());
  zone_trips_.reserve(list_->entries.size());
  for (const TripList::Entry& entry : list_->entries) {
    const ZoneTrips& trips = zone_trips_.emplace_back(
        ZoneTrips{zone_of[entry.origin], zone_of[entry.destination], entry.trips * settings_.scale});
    if (trips.origin.valid()) sizes_[trips.origin] += trips.count;
    if (trips.destination.valid() && trips.destination != trips.origin)
      sizes_[trips.destination] += trips.count;
  }
}

void DemandLoader::weigh_zones(const Streets& streets, const RoadNetwork& network) {
  std::vector<Zone>& zones = area_.zoning.zones;
  const bool has_population = zones.front().population.has_value();
  const bool has_jobs = zones.front().jobs.has_value();
  if (!network.rules.has_streets && !has_population)
    fail(
        "The zones have no population to estimate trips from. Give --demand, or --zone-field "
        "population=FIELD.");
  ZoneActivity weighed = weigh_activity(zones, streets, network, settings_.population);
  activity_ = std::move(weighed.activity);
  sizes_ = std::move(weighed.sizes);
  const std::string& guess = network.activity_evidence;
  area_.evidence = !has_population ? (has_jobs ? "the zones' jobs and " : "") + guess
                   : has_jobs      ? "the zones' population and jobs"
                                   : "the zones' population, with jobs from " + guess;
  context_.journal.note(
      "Residents on the network: {}{}.", grouped(weighed.residents),
      has_population || settings_.population
          ? ""
          : ", guessed from the length and density of the streets; --population sets the true number");
}

void DemandLoader::report_far_zones() const {
  std::vector<std::string> far;
  std::size_t outside = 0;
  for (std::size_t index = 0; index < area_.zoning.zones.size(); ++index) {
    const Zone& zone = area_.zoning.zones[index];
    outside += zone.inside_share == 0 ? 1 : 0;
    if (!zone.is_far) continue;
    far.push_back(list_
                      ? fmt::format("{} ({} trips)", zone.id, rounded(sizes_[index]))
                      : fmt::format("{} ({} residents, {} trips)", zone.id, grouped(activity_[index].homes),
                                    rounded(activity_[index].homes * settings_.trip_rate * settings_.scale)));
  }
  if (outside > 0) context_.journal.note("Left out beyond --boundary: {}.", count_of(outside, "zone"));
  if (!far.empty())
    context_.journal.warn("Left out as far from any road of the network: {}: {}.",
                          count_of(far.size(), "zone"), list_of(far, 20));
}

TripTable DemandLoader::trips(const Router& router) {
  Zoning& zoning = area_.zoning;
  const Matrix<double> km =
      router.costs_by_target(zoning.cell_nodes, zoning.cell_nodes, router.graph().lengths_km());
  const double trip_rate = settings_.trip_rate * settings_.scale;
  CellTrips trips = list_ ? spread_trips(zoning, zone_trips_, km)
                          : estimate_trips(zoning, activity_, trip_rate, settings_.mean_trip_km, km);
  if (!list_) {
    for (std::size_t index = 0; index < zoning.zones.size(); ++index) {
      const double stranded = zoning.zones[index].is_far ? activity_[index].homes * trip_rate : 0;
      trips.account.read += stranded;
      trips.account.unreachable += stranded;
    }
    context_.journal.warn(
        "The demand is an estimate from {}: {:g} peak-hour car trips a resident (--trip-rate), {} long on "
        "average (--mean-trip). --demand gives a real trip table.",
        area_.evidence, trip_rate, units_.length(trips.mean_trip_km));
    if (settings_.mean_trip_km && std::abs(trips.mean_trip_km / *settings_.mean_trip_km - 1) > 0.02) {
      context_.journal.warn(
          "--mean-trip {} is out of reach in an area and with zones of this size; the mean is {}.",
          units_.length(*settings_.mean_trip_km), units_.length(trips.mean_trip_km));
    }
  }
  report_account(trips);
  area_.account = trips.account;
  area_.mean_trip_km = trips.mean_trip_km;
  return std::move(trips.table);
}

void DemandLoader::report_account(const CellTrips& trips) const {
  const TripAccount& account = trips.account;
  const std::string source = list_ ? list_->label : "The estimated demand";
  const std::string sum =
      fmt::format("{} {} = {} assigned + {} inside one zone + {} unmatched + {} unreachable",
                  rounded(account.read), list_ ? "read" : "estimated", rounded(account.assigned),
                  rounded(account.inside_zone), rounded(account.unmatched), rounded(account.unreachable));
  context_.journal.note("Trips: {}.", sum);
  if (trips.outside_boundary > 0)
    context_.journal.note("Of the unmatched trips, {} start or end beyond --boundary.",
                          rounded(trips.outside_boundary));
  const double lost = (account.unmatched - trips.outside_boundary + account.unreachable) / account.read;
  if (list_ && lost > settings_.max_lost_share + 1e-12) {
    fail(
        "{}: {} of the trips are lost ({}). Check the zone ids (--zone-field id=FIELD) and that the roads "
        "reach the zones, or allow it with --max-lost {:.0f}%.",
        source, percent(lost), sum, std::ceil(100 * lost));
  }
  if (lost > 1e-9)
    context_.journal.warn("{}: {} of the trips are unmatched or unreachable, and are left out.", source,
                          percent(lost));
  if (!(account.assigned > 0))
    fail(
        "{} has no trips between different zones, so there is nothing to assign. Give smaller zones, or "
        "raise --zone-count.",
        source);
}

}  // namespace evsite
