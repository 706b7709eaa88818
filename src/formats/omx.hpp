#pragma once

#include "table/table.hpp"
#include "table/trip_list.hpp"

namespace evsite {

/// An Open Matrix file. The role `trips` names a matrix, and `origin` a lookup.
TripList read_omx(const std::string& path, const FieldRoles& roles);

}  // namespace evsite
