#pragma once

#include "output/writers/sqlite.hpp"

namespace evsite {

/// Fills a table that GDAL has made, with its spatial index, extent and count. Returns the extent.
Extent fill_geopackage_table(Sqlite& database, const Layer& layer, const std::string& crs_wkt);

}  // namespace evsite
