#include "input/roads/road_fields.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

namespace evsite {
namespace {

using Names = std::vector<std::string_view>;
using Fits = std::function<bool(const ValueCounts&)>;

Column first_fitting(const Table& table, const Names& names, const Fits& fits) {
  for (const std::string_view name : names) {
    const Column column = table.find({name});
    if (column && fits(ValueCounts(table, *column))) return column;
  }
  return std::nullopt;
}

/// Most values are numbers in range, and not all are 0, which stands for unknown.
Fits numbers_up_to(double highest) {
  return [highest](const ValueCounts& values) {
    const auto is_usable = [&](std::string_view text) {
      return field_number(text) > 0.0 && field_number(text) <= highest;
    };
    const auto is_unknown = [](std::string_view text) {
      return field_number(text) && field_number(text) <= 0.0;
    };
    const std::size_t usable = values.rows_where(is_usable);
    return usable > 0 && usable >= values.rows_where([&](std::string_view text) {
      return !is_usable(text) && !is_unknown(text);
    });
  };
}

bool are_whole_numbers(const ValueCounts& values) {
  return values.share_where([](std::string_view text) { return to_integer(text).has_value(); }) > 0.9;
}

std::array<Column, 2> pair_named(const Table& table, std::string_view stem) {
  const std::string name(stem);
  for (const auto& [along, against] :
       {std::pair("ab", "ba"), {"ft", "tf"}, {"forward", "backward"}, {"fwd", "bwd"}}) {
    const std::array<Column, 2> pair = {table.find({along + ("_" + name), name + "_" + along}),
                                        table.find({against + ("_" + name), name + "_" + against})};
    if (pair[0] && pair[1] && pair[0] != pair[1]) return pair;
  }
  return {};
}

/// The BA field that goes with an AB field that the user named.
Column partner_of(const Table& table, std::size_t column) {
  const std::string name = fold(table.columns[column]);
  if (name.starts_with("ab")) return table.find({"ba" + name.substr(2)});
  return name.ends_with("ab") ? table.find({name.substr(0, name.size() - 2) + "ba"}) : std::nullopt;
}

NumberField find_number(const Table& table, const FieldRoles& roles, std::string_view role,
                        const Names& names, double highest) {
  NumberField field{roles.column(table, role), {}, highest};
  if (roles.has(role)) {
    if (!field.whole) return field;
    const ValueCounts values(table, *field.whole);
    if (values.share_where([](std::string_view text) { return !field_number(text); }) > 0.5) {
      fail("{} {}={}: that field of {} holds {}, not numbers. Name another.", roles.option, role,
           table.columns[*field.whole], table.label, values.listing());
    }
    if (const Column partner = partner_of(table, *field.whole)) return {{}, {field.whole, partner}, highest};
    return field;
  }
  field.whole = first_fitting(table, names, numbers_up_to(highest));
  for (const std::string_view name : names) {
    const auto pair = pair_named(table, name);
    if (pair[0] && numbers_up_to(highest)(ValueCounts(table, *pair[0]))) return {field.whole, pair, highest};
  }
  return field;
}

std::optional<CodeSystem> system_of(const ValueCounts& values, bool may_be_fhwa) {
  std::optional<CodeSystem> best;
  double best_share = 0.6;
  for (int index = 0;
       index <= static_cast<int>(may_be_fhwa ? CodeSystem::fhwa_before_2008 : CodeSystem::words); ++index) {
    const auto system = static_cast<CodeSystem>(index);
    // "Unclassified" and "motorway" belong to several systems, so a system must also beat those before it.
    const double share =
        values.share_where([&](std::string_view code) { return decode_class(system, code).has_value(); });
    if (share <= best_share) continue;
    best = system;
    best_share = share;
  }
  return best;
}

bool is_fhwa_name(std::string_view field) {
  const std::string name = fold(field);
  return name.starts_with("func") || contains(name, "fhwa") ||
         is_any_of(name,
                   {"fsystem", "fc", "nfc", "ffc", "fedfc", "fclass", "funclass", "fedfunc", "fedfunccl"});
}

void find_class(const Table& table, const RoadReading& reading, RoadFields& fields) {
  const auto system_for = [&](std::size_t column) {
    return system_of(ValueCounts(table, column), is_fhwa_name(table.columns[column]));
  };
  fields.road_class = reading.options.fields.column(table, "class");
  if (fields.road_class) fields.code_system = system_for(*fields.road_class);
  if (reading.options.fields.has("class")) return;

  const Names names = {"highway",
                       "fclass",
                       "mtfcc",
                       "cfcc",
                       "fcc",
                       "road_function",
                       "function",
                       "functional_class",
                       "func_class",
                       "funct_class",
                       "funcl",
                       "fun_class",
                       "f_system",
                       "fhwa_class",
                       "fed_fc",
                       "nfc",
                       "ffc",
                       "fc",
                       "road_class",
                       "rd_class",
                       "street_class",
                       "st_class",
                       "class",
                       "road_classification",
                       "classification",
                       "hierarchy",
                       "road_hierarchy",
                       "facility_type",
                       "factype",
                       "fac_type",
                       "ftype",
                       "link_type",
                       "road_category",
                       "category",
                       "road_type",
                       "rd_type",
                       "type"};
  Column local_codes;
  for (const std::string_view name : names) {
    const Column column = table.find({name});
    if (!column) continue;
    const ValueCounts values(table, *column);
    const bool is_mostly_blank = 2 * values.rows_where([](std::string_view) { return true; }) < table.size();
    if (is_mostly_blank) continue;
    const bool is_listed =
        values.share_where([&](std::string_view code) { return reading.classes.lists(code); }) > 0.5;
    fields.code_system = system_for(*column);
    if (fields.code_system || is_listed) {
      fields.road_class = column;
      return;
    }
    if (!local_codes && name != "type" && values.all().size() <= 40) local_codes = column;
  }
  fields.road_class = local_codes;
}

std::array<Column, 2> first_pair(const Table& table,
                                 const std::vector<std::pair<const char*, const char*>>& names) {
  for (const auto& [from, to] : names) {
    const std::array<Column, 2> pair = {first_fitting(table, {from}, are_whole_numbers),
                                        first_fitting(table, {to}, are_whole_numbers)};
    if (pair[0] && pair[1]) return pair;
  }
  return {};
}

void find_levels(const Table& table, const FieldRoles& roles, RoadFields& fields) {
  const auto named = roles.field_for("level");
  if (named && contains(*named, ",")) {
    const auto ends = split(*named, ",");
    fields.end_levels = {table.require({ends.front()}), table.require({ends.back()})};
    return;
  }
  fields.level = roles.column(table, "level");
  if (named) return;
  const auto are_levels = [](const ValueCounts& values) {
    return values.share_where(
               [](std::string_view text) { return std::abs(field_number(text).value_or(99)) <= 20; }) > 0.9;
  };
  fields.end_levels = first_pair(table, {{"f_elev", "t_elev"},
                                         {"f_zlev", "t_zlev"},
                                         {"f_zlevel", "t_zlevel"},
                                         {"f_level", "t_level"},
                                         {"from_level", "to_level"},
                                         {"from_elev", "to_elev"},
                                         {"from_elevation", "to_elevation"},
                                         {"start_level", "end_level"},
                                         {"start_grade_separation", "end_grade_separation"}});
  if (fields.end_levels[0] && are_levels(ValueCounts(table, *fields.end_levels[0]))) return;
  fields.end_levels = {};
  fields.level = first_fitting(table, {"layer", "level", "z_level", "zlev", "grade_level"}, are_levels);
}

std::vector<std::size_t> all_named(const Table& table, const Names& names) {
  std::vector<std::size_t> columns;
  for (const std::string_view name : names) {
    if (const Column column = table.find({name})) columns.push_back(*column);
  }
  return columns;
}

}  // namespace

RoadFields::RoadFields(const Table& table, const RoadReading& reading)
    : direction(table, reading.options.fields) {
  const FieldRoles& roles = reading.options.fields;
  const auto is_mostly_unique = [&](const ValueCounts& values) {
    return 2 * values.all().size() > table.size();
  };
  const auto is_text = [](const ValueCounts& values) {
    return values.share_where([](std::string_view text) { return !to_number(text); }) > 0.5;
  };
  id =
      roles.has("id")
          ? roles.column(table, "id")
          : first_fitting(table,
                          {"link_id", "segment_id", "segmntid", "seg_id", "id", "osm_id", "osmid", "linearid",
                           "tlid", "identifier", "toid", "road_id", "objectid", "gid", "globalid"},
                          is_mostly_unique);
  name = roles.has("name")
             ? roles.column(table, "name")
             : first_fitting(table,
                             {"full_name", "full_street_name", "street", "label", "street_name", "st_name",
                              "road_name", "rd_name", "name", "name1", "rte_name", "route_name"},
                             is_text);
  find_class(table, reading, *this);
  speed = find_number(table, roles, "speed",
                      {"speed_kmh", "speed_kph", "speed_mph", "maxspeed", "speed", "speed_limit", "spd_limit",
                       "spd_lim", "speed_lim", "posted_speed", "post_spd", "free_speed", "ff_speed", "ffs",
                       "speed_limit_mph", "mph", "kph", "kmh", "spd"},
                      200);
  lanes = find_number(table, roles, "lanes",
                      {"lanes", "num_lanes", "n_lanes", "lane_count", "number_of_lanes", "no_lanes",
                       "nbr_lanes", "through_lanes", "thru_lanes", "total_lanes", "lane"},
                      16);
  capacity = find_number(table, roles, "capacity",
                         {"capacity", "capacity_vph", "hourly_capacity", "cap", "lane_capacity",
                          "capacity_per_lane", "cap_per_lane", "cap_lane"},
                         1e7);
  is_capacity_per_lane = capacity.any() && contains(fold(table.columns[*capacity.any()]).append(" "), "lan");
  alpha = find_number(table, roles, "alpha", {"alpha", "bpr_alpha", "vdf_alpha", "α"}, 100);
  beta = find_number(table, roles, "beta", {"beta", "bpr_beta", "vdf_beta", "β"}, 20);
  count = find_number(table, roles, "count",
                      {"aadt", "aawdt", "awdt", "adt", "aadf", "traffic_count", "count"}, 1e7);
  find_levels(table, roles, *this);
  end_nodes = first_pair(
      table, {{"a", "b"}, {"a_node", "b_node"}, {"from_node_id", "to_node_id"}, {"i_node", "j_node"}});
  forms =
      all_named(table, {"form_of_way", "segtype", "segment_type", "structure", "road_structure", "junction"});
  structure_flags = all_named(table, {"bridge", "tunnel"});
  status = table.find({"status", "life_cycle_status", "lifecycle", "road_status"});
  access = table.find({"access"});
}

std::string RoadFields::describe(const Table& table) const {
  std::vector<std::string> items;
  const auto add = [&](std::string_view role, Column first, Column second = {},
                       const std::string& remark = {}) {
    if (!first) return;
    items.push_back(fmt::format("{}={}{}{}", role, table.columns[*first],
                                second ? "/" + table.columns[*second] : "",
                                remark.empty() ? "" : " (" + remark + ")"));
  };
  add("id", id);
  add("name", name);
  add("class", road_class, {}, code_system ? std::string(name_of(*code_system)) : "local codes");
  add("oneway", direction.column(), {}, direction.legend());
  for (const auto& [role, field] : {std::pair("speed", &speed),
                                    {"lanes", &lanes},
                                    {"capacity", &capacity},
                                    {"alpha", &alpha},
                                    {"beta", &beta},
                                    {"count", &count}}) {
    add(role, field->for_direction(0), field->by_direction[1]);
  }
  add("level", level ? level : end_levels[0], end_levels[1]);
  return items.empty() ? "none" : list_of(items, items.size());
}

}  // namespace evsite
