#pragma once

#include "core/journal.hpp"
#include "table/table.hpp"

namespace evsite {

/// The column of a long table that holds its car trips. Throws where several could, and never takes a total
/// of all modes of travel unless the user names it.
std::size_t trips_column(const Table& table, const FieldRoles& roles, std::size_t origin,
                         std::size_t destination, Journal& journal);

}  // namespace evsite
