#pragma once

#include <map>

#include "input/osm/peak_hour.hpp"
#include "input/roads/road_source.hpp"

namespace evsite {

/// The prohibited_transitions of Overture's segments that bind a private car in the peak hour.
class OvertureBans {
 public:
  /// From segments that are in degrees and still whole. Any other layer has none.
  OvertureBans(const Table& table, const RoadReading& reading);

  /// To the roads that were read from the same table. A ban names its roads by id alone, so where one turns
  /// in the middle of a segment, that segment's backward links get ":backward" after their id.
  RoadSource added_to(RoadSource source) const;

 private:
  class Reader;
  /// A segment's row, and whether it is driven against the way that it is drawn.
  using Leg = std::pair<std::size_t, bool>;
  struct Ban {
    std::string id;
    std::vector<Leg> legs;
    Position at;
  };
  struct Line {
    std::vector<Position> points;
    bool needs_heading = false;
  };

  std::vector<Ban> bans_;
  /// By row, of the segments that the bans name.
  std::map<std::size_t, Line> lines_;
  std::vector<NetworkIssue> issues_;
};

}  // namespace evsite
