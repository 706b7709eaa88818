#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/geometry.hpp"
#include "geo/gdal_scope.hpp"

namespace evsite {

/// The one band of a GeoTIFF.
class Raster {
 public:
  /// Throws for a file that is no such raster, or has no place on the earth.
  explicit Raster(const std::string& path);

  const std::string& crs_wkt() const { return crs_wkt_; }

  /// In the raster's own system.
  Position map_place(double column, double row) const;

  /// The pixels that hold the places, which are in the raster's system.
  Extent window(const std::vector<Position>& places) const;

  /// 0 where there is no data.
  std::vector<double> row(int index, int first, int count);

 private:
  std::string path_;
  GdalScope scope_;
  Dataset dataset_;
  std::string crs_wkt_;
  std::array<double, 6> to_map_{};
  std::array<double, 6> to_pixel_{};
};

}  // namespace evsite
