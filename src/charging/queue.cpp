#include "charging/queue.hpp"

#include <algorithm>
#include <cmath>

namespace evsite {

QueueLength queue_length(int ports, double load) {
  // The recurrence for 1 / B forgets its start within a few standard deviations of the load.
  constexpr double deviations = 10;
  constexpr double never = 1e200;
  const int first = static_cast<int>(std::max(0.0, load - deviations * std::sqrt(load)));
  double inverse = first > 0 ? load / (load - first) : 1;
  const double per_load = 1 / load;
  for (int count = first + 1; count <= ports; ++count) {
    inverse = 1 + inverse * count * per_load;
    if (inverse > never) return {};
  }
  const double blocking = 1 / inverse;
  const double idle = ports - load;
  const double spread = idle + load * blocking;
  const double blocking_elasticity = spread;
  return {blocking * ports / spread / idle,
          blocking_elasticity - load * (blocking * (1 + blocking_elasticity) - 1) / spread + load / idle};
}

}  // namespace evsite
