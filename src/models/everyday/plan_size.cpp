#include "models/everyday/plan_size.hpp"

#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"

namespace evsite {
namespace {

// Shares of all capacity that the charges wanted may fill.
constexpr double usual_fill = 0.6;
constexpr double least_bought_fill = 0.3;
constexpr double scarce_fill = 0.8;
constexpr double reckoned_ports_a_site = 4;
constexpr int assumed_ports = 2;
/// Keeps a whole number whole through a division.
constexpr double rounding = 1e-9;

int port_count(const ListedSite& site, double ports) {
  if (ports < 1 || ports > unlimited_ports || ports != std::floor(ports))
    fail("{}: a station cannot have {} ports. Give a whole number from 1, or leave the station out.",
         site.origin, ports);
  return static_cast<int>(ports);
}

OpenStation station_with(SiteId id, const ListedSite& site, int ports, std::optional<double> kw,
                         const EverydayScenario& scenario) {
  if (kw <= 0.0 && kw)
    fail("{}: its kw is {}. Give the site's total power, or leave it blank.", site.origin, *kw);
  return {id,
          ports,
          ports * pace_of(kw ? *kw / ports : site.port_kw.value_or(scenario.port_kw)),
          0,
          pace_of(scenario.port_kw),
          0,
          0,
          false};
}

int most_ports_at(const ListedSite& site, const EverydayScenario& scenario) {
  return static_cast<int>(
      std::min({site.ports.value_or(infinity), site.kw.value_or(infinity) / scenario.port_kw + rounding,
                static_cast<double>(unlimited_ports)}));
}

class Sizer {
 public:
  Sizer(const EverydayScenario& scenario, Stations given, LimitSettings sites, double wanted)
      : scenario_(scenario), wanted_(wanted) {
    for (const OpenStation& station : given) given_pace_ += station.fixed_pace;
    size_.ports = {std::move(sites),
                   std::move(given),
                   {},
                   0,
                   scenario.least_ports,
                   pace_of(scenario.port_kw),
                   scenario.port_cost.value_or(0),
                   {}};
  }

  PortSettings& settings() { return size_.ports; }

  /// The new ports at which the charges wanted fill that share of all capacity.
  double ports_to_fill(double share) const {
    const double ports =
        (wanted_ * scenario_.rules.charge_hours / share - given_pace_) / size_.ports.port_pace;
    if (ports > unlimited_ports)
      fail(
          "The demand would need over 100 million ports. Check --demand-scale, --ev-share and "
          "--charge-time.");
    return ports;
  }
  int usual_ports(std::size_t stations) const {
    return static_cast<int>(std::max(static_cast<double>(stations) * scenario_.least_ports,
                                     std::ceil(ports_to_fill(usual_fill) - rounding)));
  }

  PlanSize with(double new_ports) {
    const double capacity = (given_pace_ + new_ports * size_.ports.port_pace) / scenario_.rules.charge_hours;
    if (wanted_ > scarce_fill * capacity && capacity > 0)
      size_.demand_share = scarce_fill * capacity / wanted_;
    return std::move(size_);
  }

 private:
  const EverydayScenario& scenario_;
  double wanted_;
  double given_pace_ = 0;
  PlanSize size_;
};

/// What a budget buys, before the sites are known.
double reckoned_ports(const EverydayScenario& scenario, const SitingInstance& instance) {
  double site_cost = 0;
  for (const Site& site : std::span(instance.sites()).first(instance.candidate_count()))
    site_cost += site.cost / static_cast<double>(instance.candidate_count());
  const double budget = scenario.budget.value();
  const double port_cost = scenario.port_cost.value();
  if (port_cost == 0) return infinity;
  const double ports =
      scenario.count
          ? std::floor((budget - static_cast<double>(*scenario.count) * site_cost) / port_cost + rounding)
          : reckoned_ports_a_site * budget / (site_cost + reckoned_ports_a_site * port_cost);
  return std::max<double>(ports, scenario.least_ports);
}

}  // namespace

Stations existing_stations(const EverydayScenario& scenario, const StudyArea& area, Journal* journal) {
  Stations stations;
  std::vector<std::string> uncounted;
  std::size_t unpowered = 0;
  for (const SiteId id : area.instance->existing()) {
    const ListedSite& site = area.sites[id];
    const double added = site.new_ports.value_or(0);
    if (!site.ports) uncounted.push_back(site.name);
    unpowered += site.kw || site.port_kw ? 0 : 1;
    stations.push_back(
        station_with(id, site, port_count(site, site.ports.value_or(assumed_ports) - added),
                     site.kw ? std::optional(*site.kw - added * scenario.port_kw) : std::nullopt, scenario));
    if (scenario.expands_existing) stations.back().most_ports = unlimited_ports;
  }
  if (journal != nullptr && !uncounted.empty())
    journal->warn("Taken to have {} ports, for want of a count: {}. --site-field ports=FIELD names one.",
                  assumed_ports, list_of(uncounted, 5));
  if (journal != nullptr && unpowered > 0)
    journal->warn(
        "{} with no kw: each port is taken as --port-power. --site-field kw=FIELD names a site's total.",
        count_of(unpowered, "existing station"));
  return stations;
}

PlanSize size_for_search(const EverydayScenario& scenario, const StudyArea& area, LimitSettings sites,
                         double wanted_charges) {
  sites.count = scenario.count;
  sites.budget = scenario.budget.value_or(infinity);
  Sizer sizer(scenario, existing_stations(scenario, area), std::move(sites), wanted_charges);
  PortSettings& settings = sizer.settings();
  for (const ListedSite& site : std::span(area.sites).first(area.instance->candidate_count()))
    settings.most_ports.push_back(most_ports_at(site, scenario));
  settings.ports = scenario.ports;
  if (!scenario.ports && !scenario.budget) settings.ports = sizer.usual_ports(scenario.count.value());
  if (scenario.count == 0 && !scenario.expands_existing) settings.ports = 0;
  if (settings.ports) return sizer.with(*settings.ports);
  settings.useful_ports = static_cast<int>(std::max(0.0, sizer.ports_to_fill(least_bought_fill) + rounding));
  return sizer.with(reckoned_ports(scenario, *area.instance));
}

PlanSize size_for_given_plan(const EverydayScenario& scenario, const StudyArea& area, double wanted_charges) {
  Stations given = existing_stations(scenario, area);
  int stated = 0;
  for (OpenStation& station : given) {
    const auto added = static_cast<int>(area.sites[station.site].new_ports.value_or(0));
    station.fixed_ports += added;
    station.fixed_pace += added * station.port_pace;
    stated += added;
  }
  std::size_t unstated = 0;
  for (const SiteId id : area.given_plan) {
    const ListedSite& site = area.sites[id];
    if (site.ports && !site.has_only_limits) {
      stated += given.emplace_back(station_with(id, site, port_count(site, *site.ports), site.kw, scenario))
                    .fixed_ports;
      continue;
    }
    ++unstated;
    given.push_back({id, 0, 0, scenario.least_ports, pace_of(scenario.port_kw), scenario.least_ports,
                     most_ports_at(site, scenario), false});
    if (given.back().most_ports < scenario.least_ports)
      fail(
          "{}: its ports and kw cannot hold --min-ports {}. Give its ports, or lower --min-ports or "
          "--port-power.",
          site.origin, scenario.least_ports);
  }
  const bool places_ports = unstated > 0 || (scenario.expands_existing && scenario.ports);
  Sizer sizer(scenario, std::move(given), {0, infinity, {}}, wanted_charges);
  sizer.settings().ports = !places_ports    ? 0
                           : scenario.ports ? *scenario.ports - stated
                                            : sizer.usual_ports(unstated);
  return sizer.with(places_ports ? sizer.settings().ports.value() : infinity);
}

}  // namespace evsite
