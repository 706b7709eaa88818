#pragma once

#include "formats/files.hpp"
#include "table/trip_list.hpp"

namespace evsite {

/// A trip table in any of the forms of docs/demand.md.
TripList read_trips(const Source& source, const FieldRoles& roles, const std::string& where,
                    const ReadContext& context);

/// Long or square, whichever the table is.
TripList trips_from_table(const Table& table, const FieldRoles& roles, Journal& journal);

/// Whether the text is a matrix of PTV Visum, in its $O or $V form.
bool is_visum_matrix(std::string_view start);
TripList parse_visum_matrix(std::string_view text, const std::string& label, Journal& journal);

/// An Open Matrix file. The role `trips` names a matrix, and `origin` a lookup.
TripList read_omx(const std::string& path, const FieldRoles& roles);

}  // namespace evsite
