#include <gdal_priv.h>

#include <filesystem>
#include <map>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "geo/crs.hpp"
#include "geo/gdal_scope.hpp"
#include "geo/ogr_shape.hpp"
#include "output/writers/writers.hpp"

namespace evsite {
namespace {

namespace fs = std::filesystem;

bool is_plain_table(const std::string& layer) {
  return is_any_of(layer, {"run", "scenarios", "years", "load"});
}

/// A table without shapes is always a CSV.
fs::path path_for(const std::string& path, const std::string& layer, bool is_first) {
  fs::path file(path);
  if (!is_first) file.replace_filename(file.stem().string() + "_" + layer + file.extension().string());
  return is_plain_table(layer) && lower(file.extension().string()) != ".csv" ? file.replace_extension(".csv")
                                                                             : file;
}

std::string short_name(const std::string& name, std::set<std::string>& taken) {
  constexpr std::size_t longest = 10;
  static const std::map<std::string, std::string> known = {{"charges_per_h", "charges_h"},
                                                           {"mean_detour_km", "detour_km"},
                                                           {"failed_km_saved", "km_saved"},
                                                           {"build_order", "build_ord"},
                                                           {"build_gain_km", "gain_km"},
                                                           {"build_gain_trips", "gain_trips"},
                                                           {"capacity_vph", "cap_vph"},
                                                           {"free_flow_min", "free_min"},
                                                           {"flow_change_vph", "change_vph"},
                                                           {"bridge_or_tunnel", "structure"},
                                                           {"failed_trips", "fail_trips"},
                                                           {"failed_share", "fail_share"},
                                                           {"failed_share_before", "fail_today"},
                                                           {"nearest_station_km", "nearest_km"},
                                                           {"main_station", "main_stn"},
                                                           {"estimated_loss", "est_loss"},
                                                           {"replaces_name", "repl_name"},
                                                           {"present_profit", "profit"},
                                                           {"present_profit_low", "profit_low"},
                                                           {"present_profit_high", "profit_hi"},
                                                           {"chosen_share", "chosen"},
                                                           {"nearby_share", "nearby"}};
  std::string stem = known.contains(name) ? known.at(name) : replace_all(name, " ", "_");
  std::erase_if(stem, [](char letter) { return static_cast<unsigned char>(letter) > 127; });
  std::string result = stem.empty() ? "field" : stem.substr(0, longest);
  for (int repeat = 2; !taken.insert(lower(result)).second; ++repeat)
    result = fmt::format("{}_{}", stem.substr(0, longest - 1 - std::to_string(repeat).size()), repeat);
  return result;
}

/// Short names, and defused text, since a .dbf opens in a spreadsheet too.
Layer for_shapefile(Layer layer) {
  std::set<std::string> taken;
  std::erase_if(layer.fields, [](const Field& field) { return field.name == "as_written"; });
  for (Field& field : layer.fields) {
    field.name = short_name(field.name, taken);
    field.value = [get = field.value](std::size_t row) {
      Value value = get(row);
      if (auto* text = std::get_if<std::string>(&value)) *text = defuse(*text);
      return value;
    };
  }
  return layer;
}

void add_gdal_files(const fs::path& path, const Layer& layer, const std::string& crs_wkt,
                    std::vector<OutputFile>& files) {
  GdalScope scope;
  const MemoryFolder folder;
  const bool is_shapefile = lower(path.extension().string()) == ".shp";
  GDALDriver* driver = GetGDALDriverManager()->GetDriverByName(is_shapefile ? "ESRI Shapefile" : "GeoJSON");
  Dataset dataset(driver->Create(folder.path(is_shapefile ? "out.shp" : "out.geojson").c_str(), 0, 0, 0,
                                 GDT_Unknown, nullptr));
  if (!dataset) fail("Cannot make {}: {}", path.string(), scope.take_error());
  std::vector<std::string> options{is_shapefile ? "ENCODING=UTF-8" : "COORDINATE_PRECISION=9"};
  if (!is_shapefile && !crs_wkt.empty() && describe_crs(crs_wkt).code == "EPSG:4326")
    options.emplace_back("RFC7946=YES");
  write_layer(*dataset, is_shapefile ? for_shapefile(layer) : layer, crs_wkt, options, path.string());
  dataset.reset();
  for (auto& [name, bytes] : folder.files()) {
    const fs::path ending = fs::path(name).extension();
    files.push_back(
        {(ending == lower(path.extension().string()) ? path : fs::path(path).replace_extension(ending))
             .string(),
         std::move(bytes)});
  }
}

}  // namespace

std::string defuse(const std::string& text) {
  const std::string_view start = trim(text).substr(0, 1);
  return is_any_of(start, {"=", "+", "-", "@"}) && !to_number(text) ? "'" + text : text;
}

std::string csv_cell(const std::string& text) {
  const std::string safe = defuse(text);
  return safe.find_first_of(",;\t\"\r\n") == std::string::npos ? safe
                                                               : '"' + replace_all(safe, "\"", "\"\"") + '"';
}

std::string to_csv(const Layer& layer, const std::string& crs_wkt) {
  const Reprojection reprojection(crs_wkt.empty() ? crs_wkt : wgs84(), crs_wkt);
  std::string text = "\xEF\xBB\xBF";  // by which spreadsheets know UTF-8
  for (const Field& field : layer.fields) text += csv_cell(field.name) + ",";
  if (layer.kind == Shape::Kind::point)
    text += !crs_wkt.empty() && describe_crs(crs_wkt).is_geographic ? "lon,lat," : "x,y,";
  if (layer.kind > Shape::Kind::point) text += "wkt,";
  text.back() = '\n';
  for (std::size_t row = 0; row < layer.size; ++row) {
    for (const Field& field : layer.fields) text += csv_cell(to_text(field.value(row))) + ",";
    Shape shape = layer.kind == Shape::Kind::none ? Shape() : layer.shape(row);
    project_for_output(shape, reprojection, layer.name);
    if (layer.kind == Shape::Kind::point)
      text += shape.parts.empty() ? ",," : fmt::format("{},{},", shape.parts[0][0].x, shape.parts[0][0].y);
    if (layer.kind > Shape::Kind::point) text += csv_cell(to_wkt(shape)) + ",";
    text.back() = '\n';
  }
  return text;
}

std::vector<std::string> separate_file_paths(const std::string& path,
                                             const std::vector<std::string>& layer_names) {
  std::vector<std::string> paths;
  for (const std::string& layer : layer_names) {
    fs::path file = path_for(path, layer, layer == layer_names.front());
    paths.push_back(file.string());
    if (lower(file.extension().string()) != ".shp") continue;
    for (const char* ending :
         {".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qpj", ".idm", ".ind"})
      paths.push_back(file.replace_extension(ending).string());
  }
  return paths;
}

std::vector<OutputFile> separate_files(const std::string& path, const LayerSet& set) {
  std::vector<OutputFile> files;
  for (const Layer& layer : set.layers) {
    const fs::path file = path_for(path, layer.name, &layer == set.layers.data());
    if (lower(file.extension().string()) == ".csv") {
      files.push_back({file.string(), to_csv(layer, set.crs_wkt)});
    } else {
      add_gdal_files(file, layer, set.crs_wkt, files);
    }
  }
  return files;
}

}  // namespace evsite
