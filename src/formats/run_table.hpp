#pragma once

#include <map>
#include <string>

#include "formats/files.hpp"

namespace evsite {

/// The `run` table of one of our GeoPackages; empty for any other source. Throws if a later release wrote it.
std::multimap<std::string, std::string> read_run_table(const std::string& path, const ReadContext& context);

}  // namespace evsite
