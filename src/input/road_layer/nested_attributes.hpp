#pragma once

#include <array>

#include "table/table.hpp"

namespace evsite {

/// What a nested schema says of one row for a private car, as the text of plain fields.
struct CarAttributes {
  std::string road_class;
  std::string direction;
  std::string access;
  std::string name;
  std::string form;

  /// Along the line, then against it.
  std::array<std::string, 2> kmh;
  std::array<std::string, 2> lanes;
};

/// "key"=>"value" pairs, as GDAL writes other_tags; one that a shapefile has cut short is left out.
std::vector<std::pair<std::string, std::string>> parse_hstore(std::string_view text);

/// Cuts Overture's segments where their rules change, and returns each row's attributes.
std::vector<CarAttributes> read_overture(Table& table);

/// Gives a layer of OpenStreetMap's tags or Overture's rules the plain fields of the schema "nested
/// attributes".
void unpack_nested_attributes(Table& table);

}  // namespace evsite
