#pragma once

#include "formats/files.hpp"
#include "table/trip_list.hpp"

namespace evsite {

/// A trip table in any of the forms of docs/demand.md.
TripList read_trips(const Source& source, const FieldRoles& roles, const std::string& where,
                    const ReadContext& context);

/// Long or square, whichever the table is.
TripList trips_from_table(const Table& table, const FieldRoles& roles, Journal& journal);

}  // namespace evsite
