#include "geo/ogr_shape.hpp"

#include <ogr_geometry.h>

#include "core/error.hpp"

namespace evsite {
namespace {

std::vector<Position> points_of(const OGRSimpleCurve& curve) {
  std::vector<Position> points;
  points.reserve(static_cast<std::size_t>(curve.getNumPoints()));
  for (int index = 0; index < curve.getNumPoints(); ++index)
    points.push_back({curve.getX(index), curve.getY(index)});
  return points;
}

void append(const OGRGeometry& geometry, Shape& shape) {
  if (geometry.IsEmpty() != 0) return;
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    for (const OGRGeometry* part : *geometry.toGeometryCollection()) append(*part, shape);
    return;
  }
  if (type != wkbPoint && type != wkbLineString && type != wkbPolygon) return;
  const auto kind = static_cast<Shape::Kind>(geometry.getDimension() + 1);
  if (kind < shape.kind) return;
  if (kind > shape.kind) shape = {kind, {}, {}};
  if (type == wkbPoint) {
    shape.parts.push_back({{geometry.toPoint()->getX(), geometry.toPoint()->getY()}});
  } else if (type == wkbLineString) {
    shape.parts.push_back(points_of(*geometry.toLineString()));
  } else {
    const std::size_t before = shape.parts.size();
    for (const OGRLinearRing* ring : *geometry.toPolygon()) {
      if (ring->IsEmpty() == 0) shape.parts.push_back(points_of(*ring));
    }
    shape.ring_counts.push_back(shape.parts.size() - before);
  }
}

template <class Curve>
std::unique_ptr<Curve> make_curve(const std::vector<Position>& points) {
  auto curve = std::make_unique<Curve>();
  curve->setNumPoints(static_cast<int>(points.size()));
  int index = 0;
  for (const Position at : points) curve->setPoint(index++, at.x, at.y);
  return curve;
}

}  // namespace

Shape shape_of(const OGRGeometry* geometry) {
  Shape shape;
  if (geometry == nullptr) return shape;
  if (geometry->hasCurveGeometry() != 0) {
    const std::unique_ptr<OGRGeometry> straight(geometry->getLinearGeometry(1));
    if (straight) append(*straight, shape);
  } else {
    append(*geometry, shape);
  }
  return shape;
}

Shape shape_from_wkt(const std::string& text) {
  OGRGeometry* geometry = nullptr;
  OGRGeometryFactory::createFromWkt(text.c_str(), nullptr, &geometry);
  return shape_of(std::unique_ptr<OGRGeometry>(geometry).get());
}

std::unique_ptr<OGRGeometry> to_ogr(const Shape& shape) {
  if (shape.kind == Shape::Kind::none) return nullptr;
  if (shape.kind == Shape::Kind::point)
    return std::make_unique<OGRPoint>(shape.parts[0][0].x, shape.parts[0][0].y);
  if (shape.kind == Shape::Kind::line) return make_curve<OGRLineString>(shape.parts[0]);
  auto polygons = std::make_unique<OGRMultiPolygon>();
  auto ring = shape.parts.begin();
  for (const std::size_t count : shape.ring_counts) {
    auto polygon = std::make_unique<OGRPolygon>();
    for (std::size_t index = 0; index < count; ++index)
      polygon->addRingDirectly(make_curve<OGRLinearRing>(*ring++).release());
    polygon->closeRings();
    polygons->addGeometryDirectly(polygon.release());
  }
  return polygons;
}

Shape shape_from_wkb(const std::string& bytes) {
  if (bytes.empty()) return {};
  OGRGeometry* geometry = nullptr;
  if (OGRGeometryFactory::createFromWkb(bytes.data(), nullptr, &geometry, bytes.size()) != OGRERR_NONE)
    fail("A geometry is not well-known binary. Convert it, or leave it empty.");
  return shape_of(std::unique_ptr<OGRGeometry>(geometry).get());
}

std::string to_wkb(const Shape& shape) {
  const auto geometry = to_ogr(shape);
  std::string bytes(geometry ? geometry->WkbSize() : 0, '\0');
  if (geometry) geometry->exportToWkb(wkbNDR, reinterpret_cast<unsigned char*>(bytes.data()), wkbVariantIso);
  return bytes;
}

std::string to_wkt(const Shape& shape) {
  const auto geometry = to_ogr(shape);
  return geometry ? geometry->exportToWkt() : "";
}

}  // namespace evsite
