#pragma once

#include <functional>

#include "formats/files.hpp"
#include "formats/raster.hpp"
#include "geo/crs.hpp"

namespace evsite {

/// One raster of residents, as counts whether it holds those or a density. Its places are in degrees.
class PopulationTile {
 public:
  /// Reads the part that holds the places.
  PopulationTile(const std::string& path, const std::vector<Position>& places, const ReadContext& context);

  const std::string& path() const { return path_; }
  bool empty() const { return raster_.values.empty(); }
  double pixel_m() const { return pixel_m_; }

  /// Calls `visit(place, residents)` for each pixel with people, or for each of several parts of a large one.
  void for_each_home(const std::function<void(Position, double)>& visit) const;
  /// What the pixel there holds; NaN for no data.
  double value_at(Position place) const;
  bool reaches(Position place, double margin_m) const;
  bool has_data_near(Position place, double margin_m) const;

 private:
  /// The pixels within a margin of a place; empty if there is none.
  Extent pixels_near(Position place, double margin_m) const;
  double pixel_km2(int column, int row) const;

  std::string path_;
  Raster raster_;
  Reprojection to_degrees_;
  Reprojection from_degrees_;
  double pixel_m_ = 0;
  /// For a density, the area that it is stated for.
  std::optional<double> unit_km2_;
};

/// The command by which a user states a fact about a raster, such as "-units persons", in its sidecar.
std::string raster_edit_command(const std::string& path, std::string_view fact);

}  // namespace evsite
