#pragma once

#include "table/schemas.hpp"

namespace evsite {

/// From a file of gis_data/ that is built into the program.
std::vector<Schema> read_schemas(const std::string& resource_name);

}  // namespace evsite
