#pragma once

#include <memory>
#include <span>
#include <string>

#include "core/geometry.hpp"

class OGRCoordinateTransformation;
class OGRSpatialReference;

namespace evsite {

/// A coordinate system, as WKT, from an EPSG code, WKT or a PROJ string. `origin` names it in the error.
std::string crs_from_text(const std::string& text, const std::string& origin);
const std::string& wgs84();
/// Empty for a system that is missing or not tied to the earth.
std::string wkt_of(const OGRSpatialReference* crs);
/// Fills `crs`, with x east and y north whatever the authority says.
void load_crs(const std::string& wkt, OGRSpatialReference& crs);

struct CrsFacts {
  std::string name;
  /// "EPSG:4326", or empty.
  std::string code;
  bool is_geographic = false;
  bool is_in_feet = false;
};
CrsFacts describe_crs(const std::string& wkt);

/// PROJ's best way between two systems for an area in degrees, of those that need no grid file, with x east
/// and y north. Empty if there is none.
std::string pipeline_between(const std::string& from_wkt, const std::string& to_wkt, const Extent& area);

class Reprojection {
 public:
  Reprojection(const std::string& from_wkt, const std::string& to_wkt);
  /// False if a point lies outside what either system covers.
  bool apply(std::span<Position> points) const;

 private:
  struct Deleter {
    void operator()(OGRCoordinateTransformation* transformation) const;
  };
  std::unique_ptr<OGRCoordinateTransformation, Deleter> transformation_;  // null if the two are the same
};

/// On the WGS 84 ellipsoid.
double geodesic_km(std::span<const Position> line);

}  // namespace evsite
