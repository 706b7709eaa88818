#include "input/road_layer/overture_rules.hpp"

#include "core/text.hpp"
#include "geo/crs.hpp"

namespace evsite::overture {

const Json& member(const Json& object, const char* key) {
  static const Json none;
  return object.is_object() && object.contains(key) ? object[key] : none;
}

bool lists(const Json& list, std::initializer_list<std::string_view> words) {
  return list.is_array() && std::any_of(list.begin(), list.end(), [&](const Json& item) {
           return item.is_string() && is_any_of(item.get_ref<const std::string&>(), words);
         });
}

Json parse_list(std::string_view cell) {
  return Json::parse(cell.empty() || cell == "null" ? "[]" : cell, nullptr, false);
}

std::pair<double, double> reach_of(const Json& rule) {
  const Json& between = member(rule, "between");
  if (!between.is_array() || between.size() != 2 || !between[0].is_number() || !between[1].is_number())
    return {0, 1};
  return {between[0].get<double>(), between[1].get<double>()};
}

bool is_for_cars(const Json& rule) {
  const Json& when = member(rule, "when");
  return member(when, "vehicle").is_null() &&
         (member(when, "mode").is_null() || lists(member(when, "mode"), {"vehicle", "motor_vehicle", "car"}));
}

bool is_for_some(const Json& rule) {
  const Json& when = member(rule, "when");
  return !member(when, "using").is_null() || !member(when, "recognized").is_null();
}

std::vector<double> parts_along(const std::vector<Position>& points) {
  std::vector<double> parts{0};
  for (std::size_t index = 1; index < points.size(); ++index)
    parts.push_back(parts.back() + geodesic_km(std::span(points).subspan(index - 1, 2)));
  const double km = parts.back();
  for (double& part : parts) part = km > 0 ? part / km : 0.5;
  return parts;
}

}  // namespace evsite::overture
