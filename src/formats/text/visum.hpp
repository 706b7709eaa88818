#pragma once

#include "core/journal.hpp"
#include "table/trip_list.hpp"

namespace evsite {

/// Whether the text is a matrix of PTV Visum, in its $O or $V form.
bool is_visum_matrix(std::string_view start);
TripList parse_visum_matrix(std::string_view text, const std::string& label, Journal& journal);

}  // namespace evsite
