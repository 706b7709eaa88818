#pragma once

#include "demand/zoning.hpp"
#include "formats/files.hpp"
#include "options/file_options.hpp"
#include "siting/rollout_tables.hpp"

namespace evsite {

/// EVs or their shares, with a column or a row a year: for the whole area, or for each zone. The ids of zones
/// that were made, and not given, match no row by chance.
Uptake read_uptake(const TableOptions& options, const std::vector<Zone>& zones, bool are_given,
                   const ReadContext& context);

}  // namespace evsite
