#include "input/demand/read_gateways.hpp"

#include "core/error.hpp"
#include "core/resources.hpp"
#include "core/text.hpp"
#include "demand/gateways.hpp"
#include "formats/read_table.hpp"
#include "formats/text/delimited.hpp"
#include "network/street_index.hpp"
#include "placing/place_table.hpp"
#include "table/numbers.hpp"

namespace evsite {
namespace {

constexpr double farthest_from_road_m = 500;
constexpr double same_gateway_m = 50;

Gateway gateway_near(Xy at, const std::vector<Gateway>& found, const RoadNetwork& network,
                     const StreetIndex& roads, const std::string& place) {
  const auto point = roads.nearest(at);
  const auto is_nearer = [&](const Gateway& a, const Gateway& b) {
    return distance(a.at, at) < distance(b.at, at);
  };
  const auto known = std::min_element(found.begin(), found.end(), is_nearer);
  if (known != found.end() && distance(known->at, at) <= same_gateway_m) return *known;
  if (!point || point->gap_m > farthest_from_road_m)
    fail("{} is over {} m from any road. Move it onto the road, or delete it.", place, farthest_from_road_m);
  const Road& road = network.roads[point->road];
  const NodeId node =
      distance(network.flat(road.from), at) <= distance(network.flat(road.to), at) ? road.from : road.to;
  const auto served = std::find_if(found.begin(), found.end(), [&](const Gateway& gateway) {
    return gateway.entry == node || gateway.exit == node;
  });
  return served != found.end() ? *served : gateway_at(network, node, gateway_rules());
}

}  // namespace

const GatewayRules& gateway_rules() {
  static const GatewayRules rules = [] {
    Journal unheard;
    const Table table =
        parse_delimited(resource("gis_data/gateway_traffic.csv"), "the built-in gateway traffic", unheard);
    GatewayRules rows;
    for (std::size_t row = 0; row < table.size(); ++row) {
      const auto cell = [&](std::string_view name) { return table.cell(row, table.require({name})); };
      const auto number = [&](std::string_view name) { return to_number(cell(name)).value_or(0); };
      rows.push_back({{},
                      cell("divided").empty() ? std::nullopt : std::optional(cell("divided") == "yes"),
                      number("least_speed_kmh"),
                      number("vph"),
                      number("vph_per_lane"),
                      number("capacity_share"),
                      number("through_share"),
                      number("reach_trips")});
      for (const std::string_view name : words_of(cell("class")))
        rows.back().types.push_back(road_type_named(name).value());
    }
    return rows;
  }();
  return rules;
}

std::vector<Gateway> read_gateways(const std::string& source, const std::vector<Gateway>& found,
                                   const RoadNetwork& network, const ReadContext& context) {
  Table table = read_table(Source(source), LayerUse::gateways, context);
  std::vector<Gateway> gateways;
  if (table.size() == 0) return gateways;
  add_points_from_columns(table);
  if (!table.has_shapes(Shape::Kind::point))
    fail("{} has no points. Give --gateways a point layer, or auto or none.", table.label);
  place_beside(table, network, context);
  const StreetIndex roads(network, [](const Road& road) { return road.type != RoadType::connector; });
  const NumberColumn numbers(table);
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (table.shapes[row].parts.empty()) fail("{} has no point. Place it, or delete it.", table.place(row));
    Gateway gateway = gateway_near(network.plane.flatten(table.shapes[row].parts[0][0]), found, network,
                                   roads, table.place(row));
    const auto number = [&](const std::vector<std::string_view>& names, double most = infinity) {
      const auto column = table.find(names);
      const auto value = column ? numbers.at(row, *column) : std::nullopt;
      if (value > most) fail("{}: {} is {}. Give a share from 0 to 1.", table.place(row), names[0], *value);
      return value;
    };
    const auto entering = number({"entering_vph", "volume_vph", "volume", "vph"});
    const auto leaving = number({"leaving_vph", "volume_vph", "volume", "vph"});
    if (entering || leaving) gateway.basis = "layer";
    if (gateway.entry.valid()) gateway.entering_vph = entering.value_or(gateway.entering_vph);
    if (gateway.exit.valid()) gateway.leaving_vph = leaving.value_or(gateway.leaving_vph);
    if (entering > gateway.entering_vph || leaving > gateway.leaving_vph)
      context.journal.warn("{} is on a one-way road, so its traffic the other way was left out.",
                           table.place(row));
    gateway.through_share = number({"through_share"}, 1).value_or(gateway.through_share);
    gateway.rapid_share = number({"rapid_share"}, 1);
    const std::string_view id = table.cell(row, table.find({"gateway_id", "id"}));
    gateway.id = id.empty() ? fmt::format("row {}", table.row_number(row)) : std::string(id);
    if (const auto name = table.cell(row, table.find({"name"})); !name.empty()) gateway.name = name;
    for (const Gateway& other : gateways) {
      if (other.entry == gateway.entry && other.exit == gateway.exit)
        fail("{} is on the same road end as gateway {}. Keep one of them.", table.place(row), other.id);
    }
    gateways.push_back(std::move(gateway));
  }
  return gateways;
}

}  // namespace evsite
