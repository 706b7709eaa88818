#include "core/units.hpp"

#include <gtest/gtest.h>

namespace evsite {
namespace {

TEST(DisplayUnits, GiveShortDistancesInMetresOrFeet) {
  EXPECT_EQ(DisplayUnits().length(0.0423), "42 m");
  EXPECT_EQ(DisplayUnits().length(1.9), "1.90 km");
  EXPECT_EQ(DisplayUnits::us().length(0.03048), "100 ft");
  EXPECT_EQ(DisplayUnits::us().length(1.25 * km_per_mile), "1.25 mi");
}

}  // namespace
}  // namespace evsite
