#pragma once

#include "formats/files.hpp"

namespace evsite {

/// The share of a day's energy in each of its 24 hours, by a table with a row for each; the usual one for
/// none.
std::vector<double> read_day_profile(const std::string& path, const ReadContext& context);

}  // namespace evsite
