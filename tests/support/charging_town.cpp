#include "support/charging_town.hpp"

#include <cmath>

namespace evsite::test {
namespace {

std::unique_ptr<SitingInstance> town_of(std::uint64_t seed) {
  Random random(seed);
  Graph graph = random_grid(4, 0, random);
  std::vector<TripBetween> trips;
  for (std::size_t from = 0; from < 16; ++from) {
    for (std::size_t to = 0; to < 16; ++to) {
      if (from != to && random.below(8) == 0) trips.push_back({from, to, 1 + 60 * random.fraction()});
    }
  }
  return instance_of(std::move(graph), trips);
}

std::vector<double> free_flow_hours(const Graph& graph) {
  std::vector<double> hours;
  for (const Link& link : graph.links()) hours.push_back(link.delay.free_flow_hours);
  return hours;
}

ChargeDemand twelve_charges(const SitingInstance& instance, const TravelTimes& times) {
  const std::vector<double> ones(instance.cell_count(), 1);
  const ChargeDemand demand{instance, times, {2.0 / 60, 15.0 / 60, 0.5, 0.6, 0.7}, ones, ones};
  return demand.scaled(12 / demand.total());
}

/// Allen and Cunneen's, with Erlang's C as the textbook sum.
double textbook_wait(const OpenStation& station, double charges, const ChoiceRules& rules) {
  const int ports = station.all_ports();
  const double hours = rules.charge_hours * ports / station.all_pace();
  const double load = charges * hours;
  if (load >= ports) return infinity;
  double term = 1;
  double sum = 0;
  for (int busy = 0; busy < ports; term *= load / ++busy) sum += term;
  const double waiting = term * ports / (ports - load);
  return (1 + std::pow(rules.charge_time_cv, 2)) / 2 * waiting / (sum + waiting) * hours / (ports - load) /
         rules.spread;
}

}  // namespace

ChargingTown::ChargingTown(std::uint64_t seed)
    : instance(town_of(seed)),
      times(*instance, free_flow_hours(instance->router().graph())),
      demand(twelve_charges(*instance, times)),
      sample(demand, 1000) {}

ChargingTown::Equilibrium ChargingTown::choose(const Stations& stations, std::vector<double> waits) const {
  Equilibrium result{std::vector<double>(stations.size()), std::move(waits)};
  std::vector<double> odds(stations.size());
  for (std::size_t origin = 0; origin < instance->cell_count(); ++origin) {
    for (const Trip& trip : instance->trips()[origin]) {
      double total = 1;
      for (std::size_t slot = 0; slot < stations.size(); ++slot) {
        const SiteId site = stations[slot].site;
        const double detour = times.legs.to_site(site, origin) +
                              times.legs.from_site(site, trip.destination) -
                              times.between_cells(origin, trip.destination);
        total += odds[slot] =
            stations[slot].appeal * std::pow(stations[slot].ports, 0.7) * stations[slot].port_pace *
            std::exp((demand.rules.give_up - detour) / demand.rules.spread - result.waits[slot]);
      }
      for (std::size_t slot = 0; slot < stations.size(); ++slot)
        result.charges[slot] += demand.wanted(origin, trip) * odds[slot] / total;
      result.benefit += demand.wanted(origin, trip) * std::log(total);
    }
  }
  return result;
}

ChargingTown::Equilibrium ChargingTown::solve(const Stations& stations) const {
  std::vector<double> waits(stations.size());
  for (double moved = 1; moved > 1e-8;) {
    moved = 0;
    for (std::size_t slot = 0; slot < stations.size(); ++slot) {
      const double before = waits[slot];
      waits[slot] = 32;
      for (int halving = 4; halving > -32; --halving) {
        const bool is_short =
            textbook_wait(stations[slot], choose(stations, waits).charges[slot], demand.rules) > waits[slot];
        waits[slot] += std::ldexp(is_short ? 1 : -1, halving);
      }
      moved = std::max(moved, std::abs(waits[slot] - before));
    }
  }
  return choose(stations, waits);
}

PortLimits ChargingTown::limits(std::optional<std::size_t> sites, int ports) const {
  PortSettings settings;
  settings.sites.count = sites;
  settings.ports = ports;
  settings.least_ports = 1;
  settings.most_ports.assign(instance->candidate_count(), 12);
  settings.appeals.assign(instance->candidate_count(), 1);
  return {*instance, settings};
}

}  // namespace evsite::test
