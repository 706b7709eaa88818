#pragma once

#include "output/contents/layers.hpp"
#include "output/qgis/styles.hpp"

namespace evsite {

/// A .qgs that opens on `extent` and finds its layers in the GeoPackage `file_name` beside it, wherever that
/// is moved.
std::string qgis_project(const std::string& file_name, const Findings& findings, const LayerSet& set,
                         const std::vector<Style>& styles, Extent extent);

}  // namespace evsite
