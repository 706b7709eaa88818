#pragma once

#include <string>
#include <vector>

#include "output/contents/layers.hpp"
#include "platform/publish.hpp"
#include "result/findings.hpp"
#include "result/layer.hpp"

class GDALDataset;
class OGRLayer;

namespace evsite {

class Reprojection;

/// With its QGIS styles and project.
OutputFile geopackage(const std::string& path, const LayerSet& set, const Findings& findings);

/// Shapefile, GeoJSON or CSV by the ending: the first layer at `path`, the others beside it as NAME_LAYER.
std::vector<OutputFile> separate_files(const std::string& path, const LayerSet& set);
std::vector<std::string> separate_file_paths(const std::string& path,
                                             const std::vector<std::string>& layer_names);

/// `target` is a connection string, with "|layername=PREFIX" for tables named PREFIX_stations and so on.
void check_database(const std::string& target, const std::vector<std::string>& layer_names, bool overwrite);
/// In one transaction. Of `layer_names`, an earlier run's tables that the set lacks are dropped.
void write_database(const std::string& target, const LayerSet& set,
                    const std::vector<std::string>& layer_names, bool overwrite);

/// Adds a layer to any GDAL dataset: with its fields alone, or whole.
OGRLayer& create_layer(GDALDataset& dataset, const Layer& layer, const std::string& crs_wkt,
                       const std::vector<std::string>& creation_options, const std::string& label);
void write_layer(GDALDataset& dataset, const Layer& layer, const std::string& crs_wkt,
                 const std::vector<std::string>& creation_options, const std::string& label);
/// Throws if the output's coordinate system does not cover it.
void project_for_output(Shape& shape, const Reprojection& reprojection, const std::string& layer_name);

/// Text that a spreadsheet will not run as a formula.
std::string defuse(const std::string& text);
/// Defused, and quoted if need be.
std::string csv_cell(const std::string& text);

std::string to_csv(const Layer& layer, const std::string& crs_wkt);

}  // namespace evsite
