#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "evsite/data_table.hpp"
#include "evsite/evsite.hpp"

namespace evsite {

// These three are returned by value, so they will never grow. Answer::layer has every other field.

struct PlacedStation {
  std::int64_t node_id = 0;
  std::string name;
  /// In Answer::crs(); missing on a network without coordinates.
  std::optional<Coordinate> position;
  bool is_existing = false;
  /// From 1; 0 for an existing station.
  int build_order = 0;
  double charges_per_h = 0;
  int ports = 0;
  double kw = 0;
  double wait_min = 0;
};

/// One direction of a road.
struct LinkFlow {
  std::int64_t link_id = 0;
  std::int64_t from_node = 0;
  std::int64_t to_node = 0;
  double length_km = 0;
  double capacity_vph = 0;
  double flow_vph = 0;
  double time_min = 0;
};

struct ZoneTotals {
  std::string zone_id;
  std::string name;
  std::optional<double> population;
  /// Those that start there, an hour.
  double trips = 0;
  std::optional<double> nearest_station_km;
};

/// What a study found for one question. It never changes, is cheap to copy, and may outlive the study.
/// A sweep's stations, links and zones are its last scenario's.
class EVSITE_API Answer {
 public:
  /// The headline figures, the warnings, the JSON and the summary.
  const Result& result() const;
  std::vector<PlacedStation> stations() const;
  /// Empty for a question that loads no traffic.
  std::vector<LinkFlow> links() const;
  std::vector<ZoneTotals> zones() const;

  /// The roads' coordinate system, as WKT; empty if they have none.
  const std::string& crs() const;
  std::vector<std::string> layer_names() const;
  /// A layer of the GeoPackage, with all its fields, in crs(). Throws UsageError for an unknown name.
  DataTable layer(const std::string& name) const;

  /// Writes what "output" would, or the report if the path ends in .html. Of the options, "overwrite" and
  /// "output-crs" apply.
  void write(const std::string& path, const Scenario& options = {}) const;

  /// The library's own.
  struct Contents;
  explicit Answer(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

 private:
  std::shared_ptr<const Contents> contents_;
};

}  // namespace evsite
