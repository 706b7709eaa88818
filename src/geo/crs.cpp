#include "geo/crs.hpp"

#include <geodesic.h>
#include <ogr_spatialref.h>
#include <ogr_srs_api.h>
#include <proj.h>

#include <array>

#include <cpl_string.h>
#include "core/error.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "geo/gdal_scope.hpp"

namespace evsite {

std::string wkt_of(const OGRSpatialReference* crs) {
  if (crs == nullptr || (crs->IsGeographic() == 0 && crs->IsProjected() == 0)) return {};
  if (lower(crs->GetName() != nullptr ? crs->GetName() : "").starts_with("undefined"))
    return {};  // GeoPackage's "none"
  OGRSpatialReference flat(*crs);
  flat.DemoteTo2D(nullptr);
  char* text = nullptr;
  const std::array<const char*, 2> options = {"FORMAT=WKT2_2018", nullptr};
  flat.exportToWkt(&text, options.data());
  std::string wkt = text != nullptr ? text : "";
  CPLFree(text);
  return wkt;
}

std::string crs_from_text(const std::string& text, const std::string& origin) {
  const GdalScope scope;
  OGRSpatialReference crs;
  const std::string definition = to_integer(text) ? "EPSG:" + text : text;
  const bool is_read =
      crs.SetFromUserInput(definition.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) ==
      OGRERR_NONE;
  std::string wkt = is_read ? wkt_of(&crs) : "";
  if (wkt.empty())
    fail_usage(
        "{}: '{}' is not a known coordinate system. Give a code such as EPSG:4326, WKT or a PROJ string.",
        origin, text);
  return wkt;
}

const std::string& wgs84() {
  static const std::string wkt = crs_from_text("EPSG:4326", "PROJ");
  return wkt;
}

void load_crs(const std::string& wkt, OGRSpatialReference& crs) {
  crs.importFromWkt(wkt.c_str());
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
}

CrsFacts describe_crs(const std::string& wkt) {
  const GdalScope scope;
  OGRSpatialReference crs;
  load_crs(wkt, crs);
  const char* authority = crs.GetAuthorityName(nullptr);
  const char* code = crs.GetAuthorityCode(nullptr);
  return {crs.GetName() != nullptr ? crs.GetName() : "",
          authority != nullptr && code != nullptr ? fmt::format("{}:{}", authority, code) : "",
          crs.IsGeographic() != 0,
          crs.IsProjected() != 0 && std::abs(crs.GetLinearUnits() - km_per_foot * metres_per_km) < 1e-3};
}

std::string pipeline_between(const std::string& from_wkt, const std::string& to_wkt, const Extent& area) {
  using Object = std::unique_ptr<PJ, decltype(&proj_destroy)>;
  const std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> owner(proj_context_create(),
                                                                           proj_context_destroy);
  PJ_CONTEXT* context = owner.get();
  proj_log_level(context, PJ_LOG_NONE);
  proj_context_set_enable_network(context, 0);
  const CPLStringList folders(OSRGetPROJSearchPaths());  // a zip's program has its own
  proj_context_set_search_paths(context, folders.size(), folders.List());
  const Object from(proj_create(context, from_wkt.c_str()), proj_destroy);
  const Object to(proj_create(context, to_wkt.c_str()), proj_destroy);
  const std::unique_ptr<PJ_OPERATION_FACTORY_CONTEXT, decltype(&proj_operation_factory_context_destroy)>
      search(proj_create_operation_factory_context(context, nullptr), proj_operation_factory_context_destroy);
  if (!from || !to || !search) return {};
  proj_operation_factory_context_set_area_of_interest(context, search.get(), area.west, area.south, area.east,
                                                      area.north);
  proj_operation_factory_context_set_spatial_criterion(context, search.get(),
                                                       PROJ_SPATIAL_CRITERION_PARTIAL_INTERSECTION);
  const std::unique_ptr<PJ_OBJ_LIST, decltype(&proj_list_destroy)> ways(
      proj_create_operations(context, from.get(), to.get(), search.get()), proj_list_destroy);
  for (int index = 0; ways && index < proj_list_get_count(ways.get()); ++index) {
    const Object way(proj_list_get(context, ways.get(), index), proj_destroy);
    if (proj_coordoperation_get_grid_used_count(context, way.get()) > 0) continue;
    const Object east_first(proj_normalize_for_visualization(context, way.get()), proj_destroy);
    const char* text =
        east_first ? proj_as_proj_string(context, east_first.get(), PJ_PROJ_5, nullptr) : nullptr;
    if (text != nullptr) return text;
  }
  return {};
}

void Reprojection::Deleter::operator()(OGRCoordinateTransformation* transformation) const {
  OGRCoordinateTransformation::DestroyCT(transformation);
}

Reprojection::Reprojection(const std::string& from_wkt, const std::string& to_wkt) {
  if (from_wkt == to_wkt) return;
  GdalScope scope;
  OGRSpatialReference from;
  OGRSpatialReference to;
  load_crs(from_wkt, from);
  load_crs(to_wkt, to);
  transformation_.reset(OGRCreateCoordinateTransformation(&from, &to));
  if (!transformation_) {
    fail("There is no way to convert from {} to {} ({}). Reproject the layer in your GIS.",
         describe_crs(from_wkt).name, describe_crs(to_wkt).name, scope.take_error());
  }
  transformation_->SetEmitErrors(false);
}

bool Reprojection::apply(std::span<Position> points) const {
  if (!transformation_) return true;
  std::vector<double> x;
  std::vector<double> y;
  for (const Position at : points) {
    x.push_back(at.x);
    y.push_back(at.y);
  }
  std::vector<int> succeeded(points.size());
  transformation_->Transform(static_cast<int>(points.size()), x.data(), y.data(), nullptr, succeeded.data());
  for (std::size_t index = 0; index < points.size(); ++index) {
    if (succeeded[index] == 0 || !std::isfinite(x[index] + y[index])) return false;
    points[index] = {x[index], y[index]};
  }
  return true;
}

double geodesic_km(std::span<const Position> line) {
  static const geod_geodesic earth = [] {
    geod_geodesic ellipsoid{};
    geod_init(&ellipsoid, SRS_WGS84_SEMIMAJOR, 1 / SRS_WGS84_INVFLATTENING);
    return ellipsoid;
  }();
  double metres = 0;
  for (std::size_t index = 1; index < line.size(); ++index) {
    double step = 0;
    geod_inverse(&earth, line[index - 1].y, line[index - 1].x, line[index].y, line[index].x, &step, nullptr,
                 nullptr);
    metres += step;
  }
  return metres / metres_per_km;
}

}  // namespace evsite
