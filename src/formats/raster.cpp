#include "formats/raster.hpp"

#include <gdal_priv.h>
#include <cmath>
#include <filesystem>

#include "core/error.hpp"
#include "formats/files.hpp"
#include "geo/crs.hpp"

namespace evsite {
namespace {

Position transformed(const std::array<double, 6>& map, Position at) {
  return {map[0] + map[1] * at.x + map[2] * at.y, map[3] + map[4] * at.x + map[5] * at.y};
}

}  // namespace

Raster::Raster(const std::string& path) : path_(path) {
  require_readable(Source(path));
  const std::array<const char*, 2> drivers = {"GTiff", nullptr};
  dataset_.reset(GDALDataset::Open(std::filesystem::absolute(path).c_str(), GDAL_OF_RASTER, drivers.data()));
  if (!dataset_ || dataset_->GetRasterCount() == 0)
    fail("{} is not a GeoTIFF, or is damaged. Give --population a .tif of residents, or their number.", path);
  if (dataset_->GetRasterCount() > 1)
    fail("{} has {} bands. Save the one that counts residents on its own.", path, dataset_->GetRasterCount());
  crs_wkt_ = wkt_of(dataset_->GetSpatialRef());
  if (crs_wkt_.empty() || dataset_->GetGeoTransform(to_map_.data()) != CE_None ||
      GDALInvGeoTransform(to_map_.data(), to_pixel_.data()) == 0)
    fail("{} has no coordinate system. Assign it one in your GIS.", path);
}

Position Raster::map_place(double column, double row) const {
  return transformed(to_map_, {column, row});
}

Extent Raster::window(const std::vector<Position>& places) const {
  Extent box;
  for (const Position at : places) box.include(transformed(to_pixel_, at).x, transformed(to_pixel_, at).y);
  return {std::max(0.0, std::floor(box.west) - 1), std::max(0.0, std::floor(box.south) - 1),
          std::min<double>(dataset_->GetRasterXSize(), std::ceil(box.east) + 1),
          std::min<double>(dataset_->GetRasterYSize(), std::ceil(box.north) + 1)};
}

std::vector<double> Raster::row(int index, int first, int count) {
  GDALRasterBand& band = *dataset_->GetRasterBand(1);
  std::vector<double> values(static_cast<std::size_t>(count));
  std::vector<GByte> is_valid(values.size());
  if (band.RasterIO(GF_Read, first, index, count, 1, values.data(), count, 1, GDT_Float64, 0, 0, nullptr) !=
          CE_None ||
      band.GetMaskBand()->RasterIO(GF_Read, first, index, count, 1, is_valid.data(), count, 1, GDT_Byte, 0, 0,
                                   nullptr) != CE_None)
    fail("{} is damaged or cut short ({}). Download it again.", path_, scope_.take_error());
  for (std::size_t pixel = 0; pixel < values.size(); ++pixel)
    values[pixel] = is_valid[pixel] != 0 && values[pixel] > 0 && values[pixel] < infinity
                        ? values[pixel] * band.GetScale() + band.GetOffset()
                        : 0;
  return values;
}

}  // namespace evsite
