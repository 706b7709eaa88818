#include <ogrsf_frmts.h>

#include <filesystem>

#include "core/error.hpp"
#include "core/text.hpp"
#include "geo/gdal_scope.hpp"
#include "output/qgis/project.hpp"
#include "output/writers/geopackage_rows.hpp"
#include "output/writers/writers.hpp"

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

void add_project(Sqlite& database, const std::string& project) {
  database.run("CREATE TABLE qgis_projects (name TEXT PRIMARY KEY, metadata BLOB, content BLOB)");
  database.run(fmt::format(
      R"(INSERT INTO qgis_projects VALUES ('evsite', '{{"last_modified_user": "evsite"}}', '{}'))",
      zipped_as_hex(project)));
}

/// GDAL knows the standard's tables, but takes three times as long as SQLite alone to fill them.
std::string empty_geopackage(const std::string& path, const LayerSet& set, const Layer& styles) {
  GdalScope scope;
  scope.set("OGR_SQLITE_JOURNAL", "OFF");
  const MemoryFolder folder;
  const std::array<const char*, 2> options = {"VERSION=1.2", nullptr};  // the last that every ArcGIS reads
  Dataset dataset(GetGDALDriverManager()->GetDriverByName("GPKG")->Create(
      folder.path("out.gpkg").c_str(), 0, 0, 0, GDT_Unknown, const_cast<char**>(options.data())));
  if (!dataset) fail("Cannot make {}: {}", path, scope.take_error());
  for (const Layer& layer : set.layers)
    create_layer(*dataset, layer, set.crs_wkt, {"DESCRIPTION=" + layer.title}, path);
  create_layer(*dataset, styles, "", {"FID=id"}, path);
  dataset.reset();
  if (const std::string error = scope.take_error(); !error.empty()) fail("Cannot make {}: {}", path, error);
  return std::move(folder.files().at(0).second);
}

}  // namespace

// The file is built in memory, so that only `publish` touches the disk and sees its errors.
OutputFile geopackage(const std::string& path, const LayerSet& set, const Findings& findings) {
  const GdalScope scope;
  const std::vector<Style> styles = styles_for(set.layers, findings);
  const Layer style_table = styles_table(styles);
  Sqlite database(empty_geopackage(path, set, style_table));
  database.run("BEGIN");
  Extent extent;
  for (const Layer& layer : set.layers) {
    const Extent written = fill_geopackage_table(database, layer, set.crs_wkt);
    if (layer.name == "links") extent = written;
  }
  fill_geopackage_table(database, style_table, "");
  add_project(database,
              qgis_project(std::filesystem::path(path).filename().string(), findings, set, styles, extent));
  database.run("COMMIT");
  return {path, database.bytes()};
}

}  // namespace evsite
