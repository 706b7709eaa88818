#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "input/road_layer/nested_attributes.hpp"
#include "input/road_layer/overture_rules.hpp"
#include "network/road_type.hpp"

namespace evsite {
namespace {

using namespace overture;

/// Whether a rule binds a private car at all hours, going that way at that part of the segment.
bool binds(const Json& rule, double part, std::size_t side) {
  const Json& when = member(rule, "when");
  const Json& heading = member(when, "heading");
  const auto [from, to] = reach_of(rule);
  return part >= from && part <= to && member(when, "during").is_null() && is_for_cars(rule) &&
         (heading.is_null() || heading == (side == 0 ? "forward" : "backward"));
}

class OvertureSegment {
 public:
  OvertureSegment(const Table& table, std::size_t row)
      : table_(table),
        row_(row),
        access_(list_in("access_restrictions")),
        speeds_(list_in("speed_limits")),
        flags_(list_in("road_flags")) {
    const Json names = Json::parse(text("names"), nullptr, false);
    name_ = member(names, "primary").is_string() ? member(names, "primary").get<std::string>()
                                                 : text("names.primary");
  }

  std::set<double> changes() const {
    std::set<double> parts;
    for (const Json* rules : {&access_, &speeds_, &flags_}) {
      for (const Json& rule : *rules) {
        if (binds(rule, reach_of(rule).first, 0) || binds(rule, reach_of(rule).first, 1))
          parts.insert({reach_of(rule).first, reach_of(rule).second});
      }
    }
    return parts;
  }

  CarAttributes at(double part) const {
    CarAttributes car;
    car.name = name_;
    const std::array<std::string_view, 2> access = {access_at(part, 0), access_at(part, 1)};
    car.direction = access[0] == "no" ? "against" : access[1] == "no" ? "along" : "both";
    car.access = access[access[0] == "no" ? 1 : 0];
    bool is_link = text("subclass") == "link";
    for (const Json& rule : flags_) {
      if (!binds(rule, part, 0)) continue;
      is_link = is_link || lists(member(rule, "values"), {"is_link"});
      if (lists(member(rule, "values"), {"is_bridge", "is_tunnel"})) car.form = "bridge";
      if (lists(member(rule, "values"), {"is_under_construction", "is_abandoned"})) car.access = "no";
    }
    car.road_class = !is_any_of(text("subtype"), {"", "road"}) ? "path"
                     : text("class") == "unknown"              ? "unclassified"
                                                               : text("class");
    if (is_link && road_type_named(car.road_class + "_link")) car.road_class += "_link";
    for (const Json& rule : speeds_) {
      const Json& limit = member(rule, "max_speed");
      for (std::size_t side = 0; side < 2 && member(limit, "value").is_number(); ++side) {
        if (binds(rule, part, side))
          car.kmh[side] =
              cell_text(limit["value"].get<double>() * (member(limit, "unit") == "mph" ? km_per_mile : 1));
      }
    }
    return car;
  }

 private:
  std::string text(std::string_view field) const {
    return std::string(table_.cell(row_, table_.find({field})));
  }

  Json list_in(std::string_view field) const {
    Json list = parse_list(text(field));
    if (!list.is_array())
      fail("{}: {} is not a JSON list; a shapefile cuts it short. Save the layer as a GeoPackage or GeoJSON.",
           table_.place(row_), field);
    return list;
  }

  /// "no", "local" or empty. A later rule overrides an earlier, and one that allows only some bars the rest.
  std::string_view access_at(double part, std::size_t side) const {
    std::string_view access;
    bool is_wrong_way = false;
    for (const Json& rule : access_) {
      if (!binds(rule, part, side)) continue;
      const Json& when = member(rule, "when");
      if (member(rule, "access_type") == "denied") {
        if (!is_for_some(rule)) access = "no";
        is_wrong_way = is_wrong_way || (!is_for_some(rule) && !member(when, "heading").is_null());
      } else {
        access = !is_for_some(rule)                                                ? ""
                 : lists(member(when, "using"), {"at_destination", "as_customer"}) ? "local"
                                                                                   : "no";
      }
    }
    return is_wrong_way ? "no" : access;
  }

  const Table& table_;
  std::size_t row_;
  Json access_;
  Json speeds_;
  Json flags_;
  std::string name_;
};

}  // namespace

std::vector<CarAttributes> read_overture(Table& table) {
  std::vector<CarAttributes> attributes;
  std::vector<std::size_t> rows;
  std::vector<Shape> shapes;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const OvertureSegment segment(table, row);
    const Shape& shape = table.shapes[row];
    if (shape.parts.size() != 1 || shape.parts[0].size() < 3 || segment.changes().empty()) {
      attributes.push_back(segment.at(0.5));
      rows.push_back(row);
      shapes.push_back(shape);
      continue;
    }
    // Rules change where the source's ways met, which is at a vertex.
    const std::vector<Position>& points = shape.parts[0];
    const std::vector<double> parts = parts_along(points);
    std::set<std::ptrdiff_t> cuts{0, std::ssize(points) - 1};
    for (const double part : segment.changes())
      cuts.insert(std::ranges::min_element(parts, {}, [&](double at) { return std::abs(at - part); }) -
                  parts.begin());
    for (auto start = cuts.begin(), end = std::next(start); end != cuts.end(); start = end++) {
      attributes.push_back(segment.at((parts[*start] + parts[*end]) / 2));
      rows.push_back(row);
      shapes.push_back(Shape::line({points.begin() + *start, points.begin() + *end + 1}));
    }
  }
  table.take_rows(rows);
  table.shapes = std::move(shapes);
  return attributes;
}

}  // namespace evsite
