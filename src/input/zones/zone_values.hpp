#pragma once

#include "demand/zoning.hpp"
#include "input/zones/zone_ids.hpp"

namespace evsite {

/// A table that describes zones, and each zone's row in it.
struct ZoneRows {
  const Table* table;
  std::vector<std::optional<std::size_t>> rows;
};

/// Fills the zones' population, jobs, weight and charge from the first of the tables that has each.
/// Where several fields fit, it asks: with an error if the value `is_needed`, else with a warning.
/// Returns the population by the last field that fits, for checks that any year's count will serve.
std::vector<double> read_zone_values(const std::vector<ZoneRows>& sources, const FieldRoles& roles,
                                     bool is_needed, const ReadContext& context, Zoning& zoning);

}  // namespace evsite
