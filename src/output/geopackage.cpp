#include <ogrsf_frmts.h>

#include <filesystem>

#include "core/error.hpp"
#include "core/text.hpp"
#include "geo/gdal_scope.hpp"
#include "output/qgis/project.hpp"
#include "output/writers.hpp"

namespace evsite {
namespace {

Layer styles_table(const std::vector<Style>& styles) {
  Layer table{"layer_styles", "", styles.size(), Shape::Kind::none, {}, {}};
  for (const char* blank : {"f_table_catalog", "f_table_schema"})
    table.add(blank, "", [](std::size_t) { return ""; });  // QGIS skips a null
  table.add("f_table_name", "", [&styles](std::size_t row) { return styles[row].layer->name; });
  table.add("f_geometry_column", "", [](std::size_t) { return "geom"; });
  table.add("styleName", "", [&styles](std::size_t row) { return styles[row].name; });
  table.add("styleQML", "", [&styles](std::size_t row) { return styles[row].qml; });
  table.add("styleSLD", "", [](std::size_t) { return ""; });
  table.add("useAsDefault", "", [&styles](std::size_t row) { return styles[row].is_default; });
  table.add("description", "", [&styles](std::size_t row) { return styles[row].title; });
  for (const char* blank : {"owner", "ui", "update_time"})
    table.add(blank, "", [](std::size_t) { return std::optional<std::string>(); });
  return table;
}

/// QGIS keeps a project as the hex text of a zip that holds the .qgs.
std::string zipped_as_hex(const std::string& project) {
  const MemoryFolder folder;
  {
    const std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)> file(
        VSIFOpenL(("/vsizip/" + folder.path("project.zip/evsite.qgs")).c_str(), "wb"), VSIFCloseL);
    if (!file || VSIFWriteL(project.data(), 1, project.size(), file.get()) != project.size())
      fail("Cannot pack the QGIS project. Free some memory.");
  }
  const auto files = folder.files();
  std::string hex;
  for (const char byte : files.at(0).second) hex += fmt::format("{:02x}", static_cast<unsigned char>(byte));
  return hex;
}

void add_project(GDALDataset& dataset, const std::string& project) {
  dataset.ExecuteSQL("CREATE TABLE qgis_projects (name TEXT PRIMARY KEY, metadata BLOB, content BLOB)",
                     nullptr, nullptr);
  const std::string insert = fmt::format(
      R"(INSERT INTO qgis_projects VALUES ('evsite', '{{"last_modified_user": "evsite"}}', '{}'))",
      zipped_as_hex(project));
  dataset.ExecuteSQL(insert.c_str(), nullptr, nullptr);
}

}  // namespace

// The file is built in memory, so that only `publish` touches the disk and sees its errors.
OutputFile geopackage(const std::string& path, const LayerSet& set, const Findings& findings) {
  GdalScope scope;
  scope.set("OGR_SQLITE_JOURNAL", "OFF");
  scope.set("OGR_SQLITE_CACHE", "512");
  const MemoryFolder folder;
  const std::array<const char*, 2> options = {"VERSION=1.2", nullptr};  // the last that every ArcGIS reads
  Dataset dataset(GetGDALDriverManager()->GetDriverByName("GPKG")->Create(
      folder.path("out.gpkg").c_str(), 0, 0, 0, GDT_Unknown, const_cast<char**>(options.data())));
  if (!dataset) fail("Cannot make {}: {}", path, scope.take_error());
  dataset->StartTransaction();
  Extent extent;
  for (const Layer& layer : set.layers) {
    const Extent written = write_layer(*dataset, layer, set.crs_wkt, {"DESCRIPTION=" + layer.title}, path);
    if (layer.name == "links") extent = written;
  }
  const std::vector<Style> styles = styles_for(set.layers, findings);
  write_layer(*dataset, styles_table(styles), "", {"FID=id"}, path);
  dataset->CommitTransaction();
  add_project(*dataset, qgis_project(std::filesystem::path(path).filename().string(), findings.title, set,
                                     styles, extent));
  dataset.reset();
  if (const std::string error = scope.take_error(); !error.empty()) fail("Cannot make {}: {}", path, error);
  return {path, std::move(folder.files().at(0).second)};
}

}  // namespace evsite
