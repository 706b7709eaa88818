#pragma once

#include "network/street_index.hpp"

namespace evsite {

/// Links are in ascending order.
struct CountedLinks {
  /// None if no road is near.
  std::vector<LinkId> counted;
  /// Those of the same road in both directions.
  std::vector<LinkId> road;
  /// A two-way count fell on a lone carriageway of a road that must have two.
  bool lacks_twin = false;
};

/// Finds the links that a traffic counter measures.
class CountMatcher {
 public:
  explicit CountMatcher(const RoadNetwork& network);

  /// A two-way count on a divided road takes both carriageways, and a
  /// one-way count with no direction takes the side of the road that the counter is on.
  CountedLinks links_at(Xy at, std::string_view name, bool is_two_way, std::optional<Xy> direction) const;

 private:
  struct Near {
    LinkId link;
    RoadPoint point;
    Xy heading;
    /// Lower is likelier, in metres.
    double cost;
  };
  std::vector<Near> links_near(Xy at, std::string_view name, double reach_m) const;
  std::optional<Near> twin_of(const Near& own, Xy at, std::string_view name) const;

  const RoadNetwork& network_;
  StreetIndex roads_;
  std::vector<std::size_t> first_link_;
  bool keeps_left_;
};

}  // namespace evsite
