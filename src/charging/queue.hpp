#pragma once

namespace evsite {

/// A queue of n ports with A of them busy on average, A < n.
struct QueueLength {
  /// C(n, A) / (n − A): the mean wait of an M/M/n queue, in charges.
  double wait = 0;
  /// By how many per cent the wait grows with one per cent more arrivals.
  double elasticity = 0;
};
/// Takes time in the square root of the ports, so that any demand can be sized.
QueueLength queue_length(int ports, double load);

}  // namespace evsite
