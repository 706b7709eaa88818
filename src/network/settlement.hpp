#pragma once

#include <map>

#include "network/road_network.hpp"

namespace evsite {

/// Where a network's side streets are, which is where its towns and villages are.
class Settlement {
 public:
  explicit Settlement(const RoadNetwork& network);

  /// Whether a place lies among streets of its own, with open country around them.
  bool is_village_at(Xy at) const;

  /// Km of road in the square km around the average road.
  double road_density() const { return road_density_; }
  /// Of the length of the roads, the share that is in open country.
  double rural_share() const { return rural_share_; }

 private:
  double side_street_km(Xy at, double radius_m) const;

  using Square = std::pair<long, long>;
  std::map<Square, double> side_street_km_;
  double road_density_ = 0;
  double rural_share_ = 0;
};

}  // namespace evsite
