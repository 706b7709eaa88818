#pragma once

#include "input/roads/read_roads.hpp"
#include "options/settings.hpp"
#include "result/study_area.hpp"

namespace evsite {

/// Zones and demand, in two steps, because the sites cut the roads in between.
class DemandLoader {
 public:
  /// Reads the tables, makes the zones and connects their cells to the network.
  DemandLoader(const Settings& settings, Roads& roads, const ReadContext& context, AreaDemand& area);

  /// Reads or estimates the trips between the cells, and accounts for every one.
  TripTable trips(const Router& router);

 private:
  void read_trip_list(const Roads& roads);
  void find_zones(Roads& roads, const Streets& streets, const Area* boundary);
  void match_trips();
  std::vector<std::size_t> zones_by_position() const;
  void weigh_zones(const Streets& streets, const RoadNetwork& network);
  void report_far_zones() const;
  void report_account(const CellTrips& trips) const;

  const DemandSettings& settings_;
  const DisplayUnits& units_;
  const ReadContext& context_;
  AreaDemand& area_;
  std::size_t cell_count_ = 0;
  bool are_zones_made_ = false;
  std::optional<TripList> list_;
  std::vector<double> residents_;
  std::vector<ZoneTrips> zone_trips_;
  std::vector<Activity> activity_;
  /// Each zone's trip ends, or its homes and jobs.
  std::vector<double> sizes_;
};

/// Numbers the nodes as a run with made zones would, without making any.
void label_as_if_zoned(Roads& roads, const DemandSettings& settings);

}  // namespace evsite
