#pragma once

#include <functional>
#include <set>

#include "input/road_layer/row_layout.hpp"

namespace evsite {

/// The speed, lanes, capacity and count that a layer's rows state, in evsite's units and for one direction.
class RowValues {
 public:
  /// Told once of each cell that cannot be used.
  using OddValue = std::function<void(std::size_t row, const std::string& detail)>;

  /// Decides the unit of speed and what lanes count, and says so. The arguments must outlive it.
  RowValues(const Table& table, const RoadFields& fields, const RowLayout& layout, const RoadReading& reading,
            OddValue on_odd_value);

  StatedValues of(std::size_t row, std::size_t direction, bool is_two_way);
  /// The lower quartile of the stated speeds; 0 if there are none.
  double side_street_kmh() const { return side_street_kmh_; }

 private:
  void choose_speed_unit(const RoadReading& reading);
  void choose_lane_rule();
  std::optional<double> value(std::size_t row, const NumberField& field, std::size_t direction);

  const Table& table_;
  const RoadFields& fields_;
  const RowLayout& layout_;
  Journal& journal_;
  OddValue on_odd_value_;
  double speed_unit_kmh_ = 1;
  double side_street_kmh_ = 0;
  bool lanes_are_totals_ = false;
  std::set<std::pair<std::size_t, std::size_t>> odd_cells_;
};

}  // namespace evsite
