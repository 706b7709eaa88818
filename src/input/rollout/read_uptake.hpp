#pragma once

#include "demand/zoning.hpp"
#include "formats/files.hpp"
#include "options/file_options.hpp"
#include "siting/rollout_tables.hpp"

namespace evsite {

/// EVs or their shares, with a column or a row a year: for the whole area, or for each zone.
Uptake read_uptake(const TableOptions& options, const std::vector<Zone>& zones, const ReadContext& context);

}  // namespace evsite
