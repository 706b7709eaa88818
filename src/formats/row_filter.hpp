#pragma once

#include "core/journal.hpp"
#include "table/table.hpp"

namespace evsite {

/// Keeps the rows that meet a condition in SQL, as a filter in QGIS would. Does nothing for an empty one.
void keep_rows_where(Table& table, const std::string& condition, std::string_view option, Journal& journal);

}  // namespace evsite
