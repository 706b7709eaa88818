#pragma once

#include <memory>
#include <string>

#include "core/geometry.hpp"

class OGRGeometry;

namespace evsite {

/// Curves become lines, and Z and M are dropped. Of a mixed collection the highest dimension is kept.
Shape shape_of(const OGRGeometry* geometry);
/// Of kind `none` if the text is not WKT.
Shape shape_from_wkt(const std::string& text);
/// A point, a line or a multi-polygon; null for no shape.
std::unique_ptr<OGRGeometry> to_ogr(const Shape& shape);
/// Throws if the bytes are not WKB; empty ones are no shape.
Shape shape_from_wkb(const std::string& bytes);
std::string to_wkb(const Shape& shape);
std::string to_wkt(const Shape& shape);

}  // namespace evsite
