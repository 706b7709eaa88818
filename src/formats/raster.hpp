#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry.hpp"

namespace evsite {

/// A block of pixels from the one band of a GeoTIFF.
struct Raster {
  std::string crs_wkt;
  /// As the band or the file states it; empty if neither does.
  std::string unit;
  std::string description;
  int columns = 0;
  int rows = 0;
  /// Row by row, with scale and offset applied; NaN where there is no data.
  std::vector<double> values;
  /// The highest number of the band's type, if pixels hold it and it is not declared as no data.
  std::optional<double> likely_no_data;
  std::array<double, 6> to_map{};
  std::array<double, 6> to_pixel{};

  /// In the raster's own system.
  Position map_place(double column, double row) const;
  /// The column and row, with their fractions, of a place in the raster's system.
  Position pixel_place(Position at) const;
  /// NaN also beyond the block.
  double at(double column, double row) const;
};

/// The pixels that hold the places, which are in degrees; none if the raster lies elsewhere.
/// Throws for a file that is no such raster, or has no place on the earth.
Raster read_raster(const std::string& path, std::vector<Position> places);

}  // namespace evsite
