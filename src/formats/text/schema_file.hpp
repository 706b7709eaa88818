#pragma once

#include "table/schemas.hpp"

namespace evsite {

/// From a file of gis_data/ that is built into the program. Later rows are those with a release in `since`.
std::vector<Schema> read_schemas(const std::string& resource_name, bool has_later_rows = true);

}  // namespace evsite
