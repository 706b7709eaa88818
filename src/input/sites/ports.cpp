#include "input/sites/ports.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>

namespace evsite {
namespace {

/// The power of each port, 0 if unknown. A port often has a cable of each kind, so a unit has as many ports
/// as plugs of its commonest kind.
std::vector<double> ports_of(const Unit& unit) {
  std::map<std::string_view, std::vector<double>> kinds;
  double unnamed_kw = -1;
  for (const Plug& plug : unit.plugs) {
    if (!plug.counts) continue;
    if (plug.kind.empty() && !plug.count) {
      unnamed_kw = std::max(unnamed_kw, plug.kw.value_or(0));
      continue;
    }
    std::vector<double>& powers = kinds[plug.kind];
    powers.resize(powers.size() + static_cast<std::size_t>(plug.count.value_or(1)), plug.kw.value_or(0));
  }
  std::vector<double> ports(unnamed_kw < 0 ? 0 : 1, unnamed_kw);
  for (auto& [kind, powers] : kinds) {
    std::sort(powers.begin(), powers.end(), std::greater());
    ports.resize(std::max(ports.size(), powers.size()));
    for (std::size_t port = 0; port < powers.size(); ++port)
      ports[port] = std::max(ports[port], powers[port]);
  }
  if (unit.is_one_port && !ports.empty()) ports.resize(1);
  return ports;
}

/// Squares the ports that the plugs show with the register's own count.
double reconciled(const std::vector<Unit>& units, double found, StatedPorts stated) {
  double rapid_plugs = 0;
  bool is_itemised = false;
  bool has_idle_unit = false;
  bool has_idle_plug = false;
  for (const Unit& unit : units) {
    const double before = rapid_plugs;
    bool is_direct = false;
    for (const Plug& plug : unit.plugs) {
      rapid_plugs += plug.counts ? plug.count.value_or(1) : 0;
      has_idle_plug = has_idle_plug || !plug.counts;
      is_direct = is_direct || plug.kind != "ac";
    }
    is_itemised = is_itemised || unit.is_itemised;
    if (rapid_plugs == before && (is_direct || stated.of != StatedPorts::Of::direct_ports))
      has_idle_unit = true;
  }
  if (has_idle_unit) return std::min(found, stated.count);
  const bool is_of_points = stated.of == StatedPorts::Of::points;
  if (is_itemised) return std::min(is_of_points ? found : rapid_plugs, stated.count);
  // Points beside a list of kinds are most likely a count of cables.
  const auto listed = static_cast<double>(units[0].plugs.size());
  if (is_of_points && units.size() == 1 && (has_idle_plug || listed == stated.count))
    return std::min(std::max(found, std::floor(stated.count / listed)), stated.count);
  return stated.count;
}

}  // namespace

RapidPorts count_ports(const std::vector<Unit>& units, std::optional<StatedPorts> stated) {
  std::vector<double> powers;
  for (const Unit& unit : units) {
    const std::vector<double> own = ports_of(unit);
    powers.insert(powers.end(), own.begin(), own.end());
  }
  const auto found = static_cast<double>(powers.size());
  RapidPorts ports{stated ? reconciled(units, found, *stated) : found, {}, {}};
  std::sort(powers.begin(), powers.end(), std::greater());
  powers.resize(static_cast<std::size_t>(std::min(found, ports.count)));
  std::erase(powers, 0.0);
  if (powers.empty()) return ports;
  // Ports of unknown power are taken to be like the rest.
  ports.kw =
      std::accumulate(powers.begin(), powers.end(), 0.0) * ports.count / static_cast<double>(powers.size());
  ports.best_kw = powers[0];
  return ports;
}

}  // namespace evsite
