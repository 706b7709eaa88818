#pragma once

#include <string>

#include "core/matrix.hpp"
#include "network/hierarchy/road_shapes.hpp"

namespace evsite {

/// All that a network shows of each road's importance, without looking at its type: a row of numbers for each
/// road, most of them between -2 and 2. One short road shows little, so most clues are taken along its
/// stroke. A clue that the layer lacks is 0.
class RoadClues {
 public:
  /// The network must outlive it.
  explicit RoadClues(const RoadNetwork& network);

  /// Adds how much of the traffic each road would carry, at these speeds where none is stated.
  void add_routes(const std::vector<double>& speeds_kmh);

  const std::vector<std::string>& names() const { return names_; }
  const Matrix<double>& values() const { return values_; }
  const std::vector<RoadShape>& shapes() const { return shapes_; }
  const std::vector<Stroke>& strokes() const { return strokes_; }
  const std::vector<std::vector<Arm>>& arms() const { return arms_; }

  /// For each road, the mean of a value over its stroke, by length, within `reach_km` of it.
  std::vector<double> along_strokes(const std::vector<double>& values, double reach_km) const;

 private:
  template <class Value>
  std::vector<double> each(const Value& value) const;
  void set(const std::string& name, const std::vector<double>& values);
  void add_build();
  void add_directions();
  void add_names();
  void add_stated_values();

  const RoadNetwork& network_;
  std::vector<std::vector<Arm>> arms_;
  std::vector<Stroke> strokes_;
  std::vector<RoadShape> shapes_;
  double total_km_ = 0;
  std::vector<std::string> names_;
  Matrix<double> values_;
};

}  // namespace evsite
