#pragma once

#include <nlohmann/json.hpp>

#include "core/geometry.hpp"

/// What Overture's rules of access, speed and turning have in common.
namespace evsite::overture {

using Json = nlohmann::json;

/// Null if it is missing.
const Json& member(const Json& object, const char* key);
bool lists(const Json& list, std::initializer_list<std::string_view> words);
/// A blank cell is an empty list. Text that is no JSON gives something other than a list.
Json parse_list(std::string_view cell);

/// The part of the segment that a rule covers.
std::pair<double, double> reach_of(const Json& rule);
/// Whether a rule's modes and vehicle sizes take in a private car.
bool is_for_cars(const Json& rule);
/// Whether it is only for those with a certain purpose or permit.
bool is_for_some(const Json& rule);

/// How far along a line each vertex lies, from 0 to 1.
std::vector<double> parts_along(const std::vector<Position>& points);

}  // namespace evsite::overture
