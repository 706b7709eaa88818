#pragma once

#include <span>

#include "core/matrix.hpp"
#include "models/everyday/engine/charge_demand.hpp"
#include "models/everyday/engine/station.hpp"

namespace evsite {

// The equilibrium between the drivers' choice of station and the stations' queues.
//
// Drivers choose by a logit model, in which a station's *pull* falls with its wait; the wait, by Allen and
// Cunneen's formula, rises with the charges that it draws. The waits at which both hold minimise a strictly
// convex function, so there is exactly one solution, and no station is ever full.
//
// The unknown is not the wait, which is flat at an empty station and has a pole at a full one, but the
// station's *latent demand*: the charges that it would draw if its own wait did not put drivers off, which is
// charges · exp(wait). Both the charges and the wait follow smoothly from its logarithm, so Newton's method
// converges from far away.

/// One station's queue. Waits are in units of the choice spread.
struct Queue {
  double occupancy = 0.5;
  double charges = 0;
  double wait = 0;
  /// d wait / d ln charges.
  double wait_slope = 0;
  /// ln charges + wait.
  double log_latent_demand = 0;
};

/// Turns the wait of an M/M/n queue, in charges, into this station's, in units of the choice spread.
double wait_scale(const OpenStation& station, const ChoiceRules& rules);

/// The queue at which ln charges + sensitivity · wait = latent demand. `occupancy` is a first guess.
Queue queue_at(double log_latent_demand, const OpenStation& station, const ChoiceRules& rules,
               double occupancy, double sensitivity = 1);

/// Drivers who choose among one set of stations. A station's *pull* is g · n^b · f · exp((T − w) / τ).
class Drivers {
 public:
  virtual ~Drivers() = default;
  /// Lets them choose, and returns each station's charges for each unit of its pull.
  virtual std::vector<double> choose(std::span<const double> pulls) = 0;
  /// At their last choice: of those who use each station (row), the mean share that each (column) has. It
  /// only steers the solver, so it may be rough.
  virtual Matrix<double> overlap() = 0;
};

struct QueueState {
  std::vector<Queue> queues;
  std::vector<double> pulls;
  /// As the solver last had it.
  Matrix<double> overlap;
};

/// Newton's method on the latent demands, until none would move by more than `tolerance`. `state` is where to
/// start: it may be empty, or lack the last stations. The drivers are left at their last choice.
void settle_queues(Drivers& drivers, const Stations& stations, const ChoiceRules& rules, double tolerance,
                   QueueState& state);

/// What one more charge at each station costs all other drivers, in units of the choice spread, once the
/// queues have settled again. `weights` is the mean weight of each station's drivers.
std::vector<double> queue_prices(const QueueState& state, std::span<const double> weights);

}  // namespace evsite
