#pragma once

#include "core/journal.hpp"
#include "models/everyday/everyday_scenario.hpp"
#include "result/study_area.hpp"

namespace evsite {

/// Modelled against observed charges a day.
struct UseFit {
  std::vector<double> observed;
  std::vector<double> modelled;
  double rank_correlation = 0;
  double rank_correlation_per_port = 0;
  /// Of the port counts with the observed use, as a baseline.
  double rank_correlation_of_ports = 0;
  double modelled_per_observed = 0;
  /// The model was fitted to the use, and each station is judged by a fit that did not see it.
  bool is_held_out = false;
};

/// Nothing for too few stations, or for no use at all.
std::optional<UseFit> compare_use(std::vector<double> observed, std::vector<double> modelled,
                                  const std::vector<double>& ports);

/// The level of the demand and the sites' appeals: as they were given, or as --fit-use finds them.
struct Calibration {
  explicit Calibration(const StudyArea& area);

  /// To the observed use of today's stations, at this demand. Throws if too few have any.
  void fit(const ChargeDemand& demand, const Stations& existing, const StudyArea& area, double peak_share,
           Journal& journal);

  double demand_scale = 1;
  /// By site.
  std::vector<double> appeals;
  std::optional<UseFit> held_out;
};

}  // namespace evsite
