#pragma once

#include "network/road_network.hpp"

namespace evsite {

/// Traffic that was counted on some links together, such as the two directions of a road.
struct TrafficCount {
  std::vector<LinkId> links;
  /// In the source's own period.
  double count = 0;
  /// In the modelled hour; missing if that period is unknown.
  std::optional<double> peak_vph;
  /// Counts that are not independent, as two directions or pieces of one road are not, share this.
  std::size_t site = 0;
  bool sets_gateway = false;

  double flow_in(const std::vector<double>& flow_vph) const;
};

/// One for each link that has a count of its own.
std::vector<TrafficCount> counts_on_roads(const RoadNetwork& network);

/// How modelled flows agree with counts.
struct CountFit {
  /// Each count, and the flow modelled there.
  std::vector<double> counted;
  std::vector<double> modelled;
  /// Modelled flow for each vehicle counted.
  double ratio = 0;
  double correlation = 0;
  /// The root mean square error as a share of the mean count, with the flows scaled by 1 / ratio and as they
  /// are.
  double scaled_error = 0;
  double error = 0;
};
/// Nothing for fewer than three, or for no traffic.
std::optional<CountFit> compare(std::vector<double> counted, std::vector<double> modelled);

/// In a sentence. The counts of a fit that `is_held_out` are for the modelled hour.
std::string describe(const CountFit& fit, bool is_held_out);

}  // namespace evsite
