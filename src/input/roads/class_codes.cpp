#include "input/roads/class_codes.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "core/text.hpp"

namespace evsite {
namespace {

using enum RoadType;
using Codes = std::vector<std::pair<RoadType, std::vector<std::string_view>>>;

template <class Matches>
std::optional<RoadType> first_match(const Codes& codes, const Matches& matches) {
  for (const auto& [type, names] : codes) {
    if (std::any_of(names.begin(), names.end(), matches)) return type;
  }
  return std::nullopt;
}

std::optional<RoadType> by_start(const Codes& codes, std::string_view text) {
  return first_match(codes, [&](std::string_view start) { return text.starts_with(start); });
}

std::optional<RoadType> by_whole(const Codes& codes, std::string_view text) {
  return first_match(codes, [&](std::string_view name) { return text == name; });
}

std::optional<RoadType> from_osm(std::string_view code) {
  static const Codes others = {
      {unclassified, {"road"}},
      {track, {"track_grade1", "track_grade2", "track_grade3", "track_grade4", "track_grade5"}},
      {path,
       {"footway", "pedestrian", "cycleway", "steps", "bridleway", "corridor", "platform", "construction",
        "proposed", "raceway", "busway", "bus_guideway", "elevator", "escape", "abandoned"}}};
  // OSMnx writes "['residential', 'tertiary']" for merged ways.
  const std::string name = lower(code.starts_with("['") ? code.substr(2, code.find('\'', 2) - 2) : code);
  const auto type = road_type_named(name);
  return type && type != connector ? type : by_whole(others, name);
}

std::optional<RoadType> from_words(std::string_view code) {
  static const Codes phrases = {
      {connector, {"centroid"}},
      {path,
       {"footway", "footpath", "pedestrian", "walkway", "sidewalk", "trail", "path", "cycle", "bike", "stair",
        "ferry", "railroad", "railway", "proposed", "unbuilt", "paper", "busway"}},
      {motorway_link, {"ramp", "sliproad", "interchange"}},
      {service, {"private", "alley", "driveway", "parking", "laneway", "service", "restricted"}},
      {motorway,
       {"motorway", "freeway", "interstate", "turnpike", "tollway", "limitedaccess", "autobahn",
        "autoroute"}},
      {trunk, {"expressway", "trunk"}},
      {secondary, {"minorarterial", "arterialminor", "secondaryarterial", "secondary"}},
      {primary, {"arterial", "primary", "principal", "highway", "mainroad", "majorroad"}},
      {tertiary, {"collector", "distributor", "tertiary", "connector"}},
      {residential, {"local", "residential", "neighborhood", "neighbourhood", "minor", "culdesac"}},
      {track, {"track", "4wd"}},
      {primary, {"major"}}};
  const std::string text = fold(code);
  return first_match(phrases, [&](std::string_view phrase) { return contains(text, phrase); });
}

}  // namespace

std::string_view name_of(CodeSystem system) {
  constexpr std::array<std::string_view, 7> names = {
      "OpenStreetMap classes", "TIGER MTFCC codes",       "TIGER CFCC codes",      "Ordnance Survey classes",
      "plain words",           "FHWA functional classes", "FHWA two-digit classes"};
  return names.at(static_cast<std::size_t>(system));
}

std::optional<RoadType> decode_class(CodeSystem system, std::string_view code) {
  static const Codes mtfcc = {{motorway, {"s1100"}},
                              {primary, {"s1200"}},
                              {residential, {"s1400"}},
                              {track, {"s1500"}},
                              {motorway_link, {"s1630"}},
                              {unclassified, {"s1640"}},
                              {service, {"s1730", "s1740", "s1750", "s1780"}},
                              {path, {"s1710", "s1720", "s18"}}};
  static const Codes cfcc = {{motorway, {"a1"}},
                             {primary, {"a2"}},
                             {secondary, {"a3"}},
                             {residential, {"a4", "a61", "a0"}},
                             {track, {"a5"}},
                             {motorway_link, {"a63"}},
                             {path, {"a65", "a71", "a72"}},
                             {unclassified, {"a6"}},
                             {service, {"a7"}}};
  static const Codes ordnance_survey = {
      {motorway, {"motorway"}},
      {primary, {"aroad"}},
      {secondary, {"broad"}},
      {tertiary, {"minorroad", "classifiedunnumbered"}},
      {residential,
       {"localroad", "localstreet", "localaccessroad", "unclassified", "notclassified", "unknown"}},
      {service, {"restricted", "secondaryaccessroad", "privateroad", "alley"}}};
  static const Codes fhwa = {{motorway, {"1"}},   {trunk, {"2"}},    {primary, {"3"}},
                             {secondary, {"4"}},  {tertiary, {"5"}}, {unclassified, {"6"}},
                             {residential, {"7"}}};
  static const Codes fhwa_before_2008 = {
      {motorway, {"1", "11"}}, {trunk, {"12"}},       {primary, {"2", "14"}},    {secondary, {"6", "16"}},
      {tertiary, {"7", "17"}}, {unclassified, {"8"}}, {residential, {"9", "19"}}};
  const std::string number = std::to_string(to_integer(code).value_or(-1));
  switch (system) {
    case CodeSystem::osm:
      return from_osm(code);
    case CodeSystem::mtfcc:
      return by_start(mtfcc, fold(code));
    case CodeSystem::cfcc:
      return code.size() == 3 ? by_start(cfcc, fold(code)) : std::nullopt;
    case CodeSystem::ordnance_survey:
      return by_start(ordnance_survey, fold(code));
    case CodeSystem::words:
      return from_words(code);
    case CodeSystem::fhwa:
      return by_whole(fhwa, number);
    case CodeSystem::fhwa_before_2008:
      return by_whole(fhwa_before_2008, number);
  }
  return std::nullopt;
}

RoadType type_by_speed_and_lanes(double speed_kmh, double lanes, double side_street_kmh) {
  if (speed_kmh == 0 && lanes == 0) return side_street_kmh > 0 ? residential : unclassified;
  if (speed_kmh >= 95) return lanes >= 2 || speed_kmh > 105 ? motorway : trunk;
  const double ratio = side_street_kmh > 0 ? speed_kmh / side_street_kmh : 0;
  if (ratio >= 1.55 || speed_kmh >= 70 || lanes >= 3) return primary;
  if (ratio >= 1.3 || lanes >= 2) return secondary;
  return ratio >= 1.1 ? tertiary : residential;
}

}  // namespace evsite
