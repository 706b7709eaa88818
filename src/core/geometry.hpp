#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "core/ids.hpp"

namespace evsite {

/// Longitude and latitude on WGS 84, or a file's own coordinates until it is placed on the earth.
struct Position {
  double x = 0;
  double y = 0;
  bool operator==(const Position&) const = default;
};

struct PositionHash {
  std::size_t operator()(const Position& at) const {
    return std::hash<double>()(at.x) * 31 + std::hash<double>()(at.y);
  }
};

/// Metres east and north on a local plane.
struct Xy {
  double x = 0;
  double y = 0;
  Xy operator+(Xy other) const { return {x + other.x, y + other.y}; }
  Xy operator-(Xy other) const { return {x - other.x, y - other.y}; }
  Xy operator*(double factor) const { return {x * factor, y * factor}; }
};

inline double squared_distance(Xy a, Xy b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}
inline double distance(Xy a, Xy b) {
  return std::sqrt(squared_distance(a, b));
}

inline double dot(Xy a, Xy b) {
  return a.x * b.x + a.y * b.y;
}
/// Of length 1, or 0.
inline Xy direction_from(Xy start, Xy end) {
  return (end - start) * (1 / std::max(distance(start, end), 1e-9));
}

struct Segment {
  Xy start;
  Xy end;
  Xy at(double part) const { return start + (end - start) * part; }
  /// How far along, from 0 to 1, the nearest point lies.
  double nearest_part(Xy point) const;
  double distance_to(Xy point) const { return distance(point, at(nearest_part(point))); }
  std::optional<Xy> crossing_with(const Segment& other) const;
};

struct Extent {
  double west = infinity;
  double south = infinity;
  double east = -infinity;
  double north = -infinity;

  void include(double x, double y) {
    *this = {std::min(west, x), std::min(south, y), std::max(east, x), std::max(north, y)};
  }
  bool empty() const { return west > east; }
  double width() const { return east - west; }
  double height() const { return north - south; }
  Position centre() const { return {(west + east) / 2, (south + north) / 2}; }
  bool contains(Position at) const { return at.x >= west && at.x <= east && at.y >= south && at.y <= north; }
  Extent grown(double margin) const { return {west - margin, south - margin, east + margin, north + margin}; }
  bool overlaps(const Extent& other) const {
    return west <= other.east && other.west <= east && south <= other.north && other.south <= north;
  }
};

/// A flat map around one place, for nearness and snapping. Lengths that count are measured on the ellipsoid.
class LocalPlane {
 public:
  /// For coordinates that are not on the earth: they are taken as metres.
  LocalPlane() = default;
  /// Centred on the median, rounded so that a few points more or fewer leave it as it is.
  explicit LocalPlane(std::vector<Position> positions);

  Xy flatten(Position at) const;
  std::vector<Xy> flatten(const std::vector<Position>& places) const;
  Position restore(Xy at) const;
  double length_m(std::span<const Position> line) const;

 private:
  double wrap(double degrees) const {
    return is_on_earth_ && std::abs(degrees) > 180 ? std::remainder(degrees, 360) : degrees;
  }

  bool is_on_earth_ = false;
  Position centre_;
  Xy metres_per_unit_{1, 1};
};

/// A feature's geometry, in two dimensions.
struct Shape {
  enum class Kind { none, point, line, polygon };
  Kind kind = Kind::none;
  /// Points, lines or rings.
  std::vector<std::vector<Position>> parts;
  /// For each polygon, its number of rings, the outer one first.
  std::vector<std::size_t> ring_counts;

  static Shape point(Position at) { return {Kind::point, {{at}}, {}}; }
  static Shape line(std::vector<Position> points) { return {Kind::line, {std::move(points)}, {}}; }
};

}  // namespace evsite
