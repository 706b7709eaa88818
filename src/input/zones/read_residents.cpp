#include "input/zones/read_residents.hpp"

#include <gdal_priv.h>

#include <filesystem>

#include "core/error.hpp"
#include "core/text.hpp"
#include "geo/area.hpp"
#include "geo/crs.hpp"
#include "geo/gdal_scope.hpp"
#include "platform/memory_guard.hpp"

namespace evsite {
namespace {

constexpr double widest_point_m = 125;
constexpr int most_points_across = 16;
/// Homes lie this far behind the outermost streets.
constexpr double outline_margin_m = 100;

class Raster {
 public:
  explicit Raster(const std::string& path) : path_(path) {
    require_readable(Source(path));
    const std::array<const char*, 2> drivers = {"GTiff", nullptr};
    dataset_.reset(
        GDALDataset::Open(std::filesystem::absolute(path).c_str(), GDAL_OF_RASTER, drivers.data()));
    if (!dataset_ || dataset_->GetRasterCount() == 0)
      fail("{} is not a GeoTIFF, or is damaged. Give --population a .tif of residents, or their number.",
           path);
    if (dataset_->GetRasterCount() > 1)
      fail("{} has {} bands. Save the one that counts residents on its own.", path,
           dataset_->GetRasterCount());
    crs_wkt = wkt_of(dataset_->GetSpatialRef());
    if (crs_wkt.empty() || dataset_->GetGeoTransform(to_map_.data()) != CE_None ||
        GDALInvGeoTransform(to_map_.data(), to_pixel_.data()) == 0)
      fail("{} has no coordinate system. Assign it one in your GIS.", path);
  }

  Position map_place(double column, double row) const { return apply(to_map_, {column, row}); }

  /// The pixels that hold the places, which are in the raster's system.
  Extent window(const std::vector<Position>& places) const {
    Extent box;
    for (const Position at : places) box.include(apply(to_pixel_, at).x, apply(to_pixel_, at).y);
    return {std::max(0.0, std::floor(box.west) - 1), std::max(0.0, std::floor(box.south) - 1),
            std::min<double>(dataset_->GetRasterXSize(), std::ceil(box.east) + 1),
            std::min<double>(dataset_->GetRasterYSize(), std::ceil(box.north) + 1)};
  }

  /// 0 where there is no data.
  std::vector<double> row(int index, int first, int count) {
    GDALRasterBand& band = *dataset_->GetRasterBand(1);
    std::vector<double> values(static_cast<std::size_t>(count));
    std::vector<GByte> is_valid(values.size());
    if (band.RasterIO(GF_Read, first, index, count, 1, values.data(), count, 1, GDT_Float64, 0, 0, nullptr) !=
            CE_None ||
        band.GetMaskBand()->RasterIO(GF_Read, first, index, count, 1, is_valid.data(), count, 1, GDT_Byte, 0,
                                     0, nullptr) != CE_None)
      fail("{} is damaged or cut short ({}). Download it again.", path_, scope_.take_error());
    for (std::size_t pixel = 0; pixel < values.size(); ++pixel)
      values[pixel] = is_valid[pixel] != 0 && values[pixel] > 0 && values[pixel] < infinity
                          ? values[pixel] * band.GetScale() + band.GetOffset()
                          : 0;
    return values;
  }

  std::string crs_wkt;

 private:
  static Position apply(const std::array<double, 6>& map, Position at) {
    return {map[0] + map[1] * at.x + map[2] * at.y, map[3] + map[4] * at.x + map[5] * at.y};
  }

  std::string path_;
  GdalScope scope_;
  Dataset dataset_;
  std::array<double, 6> to_map_{};
  std::array<double, 6> to_pixel_{};
};

}  // namespace

std::vector<Residents> read_residents(const std::string& path, const RoadNetwork& network) {
  if (network.placement != Placement::earth || !network.rules.has_streets)
    fail("{} needs streets that have a place on the map. Give the zones a population field instead.", path);
  Raster raster(path);
  std::vector<Position> places;
  for (const Road& road : network.roads) {
    if (road.has_homes())
      places.insert(places.end(), {road.shape.front(), road.shape[road.shape.size() / 2], road.shape.back()});
  }
  const Area outline = Area::around(network.plane.flatten(places), outline_margin_m);
  const Extent window =
      Reprojection(wgs84(), raster.crs_wkt).apply(places) ? raster.window(places) : Extent();
  if (!(window.width() > 0 && window.height() > 0))
    fail("{} does not overlap the roads. Give the tile that covers them.", path);
  require_memory(sizeof(Residents) * window.width() * window.height(), "Reading " + path,
                 "Give a coarser raster.");

  const Reprojection to_degrees(raster.crs_wkt, wgs84());
  const Position middle = window.centre();
  std::vector<Position> side = {raster.map_place(middle.x, middle.y),
                                raster.map_place(middle.x, middle.y + 1)};
  to_degrees.apply(side);
  const int across = std::clamp(static_cast<int>(std::ceil(network.plane.length_m(side) / widest_point_m)), 1,
                                most_points_across);
  std::vector<Residents> residents;
  for (int row = static_cast<int>(window.south); row < window.north; ++row) {
    const std::vector<double> counts =
        raster.row(row, static_cast<int>(window.west), static_cast<int>(window.width()));
    for (std::size_t column = 0; column < counts.size(); ++column) {
      std::vector<Position> points;
      for (int point = 0; point < across * across && counts[column] > 0; ++point) {
        const auto [down, along] = std::div(point, across);
        points.push_back(raster.map_place(window.west + static_cast<double>(column) + (along + 0.5) / across,
                                          row + (down + 0.5) / across));
      }
      if (points.empty() || !to_degrees.apply(points)) continue;
      for (const Xy at : network.plane.flatten(points)) {
        if (outline.contains(at)) residents.push_back({at, counts[column] / (across * across)});
      }
    }
  }
  return residents;
}

}  // namespace evsite
