#pragma once

#include "core/journal.hpp"
#include "table/table.hpp"

namespace evsite {

/// Warns of columns that were not used, though their names fit `patterns` (as in schemas.hpp) and they are
/// not the same in every row. `remedy` names the option.
void warn_of_unused(const Table& table, const std::vector<std::string_view>& patterns,
                    const std::vector<std::optional<std::size_t>>& used, std::string_view what,
                    std::string_view remedy, Journal& journal);

}  // namespace evsite
