#pragma once

#include <optional>
#include <string>

#include "models/everyday/engine/queues.hpp"

namespace evsite {

// Makes today's network right: finds the level of demand, and each station's appeal, at which the observed
// stations get their observed use.
//
// Appeals are the constants of a logit model, and are found as those usually are: each is raised by the
// logarithm of observed over modelled demand, again and again (Berry's contraction). The demand compared is
// the latent one, so that a queue does not slow the steps. A station with no observation takes its operator's
// mean, shrunk towards none, since one station says little of a brand. Where the observed appeals show that
// the model overrates good places and underrates poor ones, that much is corrected too.
//
// A fit takes many choices of thousands of stations, so it keeps for each pair of a large sample only the
// stations that are worth a thought.

struct ObservedUse {
  /// Charges in the modelled hour.
  std::optional<double> observed;
  /// Stations of one operator share a number.
  std::optional<std::size_t> operator_id;
};

struct FittedUse {
  /// Multiplies the charges wanted.
  double scale = 1;
  /// By station.
  std::vector<double> appeals;
  std::vector<double> charges;
  /// What any other station of each operator takes.
  std::vector<double> operator_appeals;
};

class UseFitter {
 public:
  /// The demand must outlive it.
  UseFitter(const ChargeDemand& demand, Stations stations);

  /// `uses` is in step with the stations. One that is not observed keeps an appeal of its own, if it has one.
  FittedUse fit(const std::vector<ObservedUse>& uses, std::size_t operator_count) const;

 private:
  struct Choice {
    std::uint32_t slot;
    float decay;
  };
  /// Pairs whose choices are summed by one thread.
  struct Batch {
    std::vector<double> wanted;
    std::vector<std::size_t> ends;
    std::vector<Choice> choices;
  };
  /// Each station's charges for each unit of its pull, at the demand as it was given.
  std::vector<double> draws(const std::vector<double>& pulls) const;

  const ChargeDemand& demand_;
  Stations stations_;
  std::vector<Batch> batches_;
};

}  // namespace evsite
