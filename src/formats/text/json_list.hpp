#pragma once

#include "table/table.hpp"

namespace evsite {

/// A JSON list of records, alone or inside one object, as registers of chargers come. Nested values are named
/// by their path, as in AddressInfo_Title. A record's list of devices gives it a row for each; other lists
/// are joined with ;, an item that lacks the value giving an empty one.
Table parse_json_list(std::string_view text, const std::string& label);

}  // namespace evsite
