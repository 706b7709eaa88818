#pragma once

#include "core/journal.hpp"
#include "table/schemas.hpp"

namespace evsite {

/// The names and codes of gis_data/count_fields.csv.
const Schema& count_fields();

/// What a field's name says of its period: "day", "hour", "rate" for vehicles an hour over any time, "day or
/// hour" for a day's unless its rows have hours, or nothing.
std::string_view period_in_name(std::string_view field);

/// The columns of a table of traffic counts.
struct CountColumns {
  /// Throws if it is not clear which hold all motor traffic.
  CountColumns(const Table& table, const FieldRoles& roles, Journal& journal);

  /// One, or several that are directions or add up.
  std::vector<std::size_t> counts;
  std::optional<std::size_t> direction, lane, vehicle, year, month, day, date, hour, minute, site, name;
};

/// An option with its value, quoted if a shell needs that.
std::string typed_option(std::string_view option, const std::string& value);
/// The --count-where that keeps the rows which are like this one in a column.
std::string where_like(const Table& table, std::size_t row, std::size_t column);

}  // namespace evsite
