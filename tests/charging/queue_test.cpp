#include "charging/queue.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "charging/station_size.hpp"

namespace evsite {
namespace {

TEST(QueueLength, IsErlangsAtAnySize) {
  for (const int ports : {1, 2, 7, 150, 40'000}) {
    for (const double occupancy : {0.3, 0.9, 0.99, 0.99999}) {
      const double load = ports * occupancy;
      const double wait = queue_length(ports, load).wait;
      EXPECT_NEAR(wait, chance_of_waiting(ports, load) / (ports - load), 1e-9 * wait + 1e-100);
      if (wait < 1e-100) continue;
      const double step = 1e-6 * (1 - occupancy);
      const double slope = std::log(queue_length(ports, load * (1 + step)).wait / wait) / step;
      EXPECT_NEAR(queue_length(ports, load).elasticity / slope, 1, 1e-3) << ports << " " << occupancy;
    }
  }
}

}  // namespace
}  // namespace evsite
