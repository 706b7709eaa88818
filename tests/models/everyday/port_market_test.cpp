#include "models/everyday/engine/port_market.hpp"

#include <gtest/gtest.h>

#include "support/charging_town.hpp"

namespace evsite {
namespace {

class PortMarketTest : public testing::TestWithParam<int> {
 protected:
  PortMarketTest() { plan.price(); }

  /// The best of every split of so many ports, by the stations' own responses.
  double best_split(int ports) const {
    const auto benefit = [&](std::size_t slot, int count) {
      return count < 1 || count > 12
                 ? -infinity
                 : plan.response_of(slot).benefit_of(plan.stations()[slot].with_ports(count), plan.rules());
    };
    const int step = ports > 12 ? 1 : -1;
    double best = -infinity;
    for (int first = 4; first >= 1 && first <= 12; first += step) {
      for (int second = 4; second >= 1 && second <= 12; second += step) {
        const int third = ports - first - second;
        if ((third - 4) * step >= 0)
          best = std::max(best, benefit(0, first) + benefit(1, second) + benefit(2, third));
      }
    }
    return best;
  }

  test::ChargingTown town{static_cast<std::uint64_t>(GetParam())};
  SampledPlan plan{town.sample, town.limits(3, 12).evenly(Plan{SiteId(1), SiteId(6), SiteId(14)})};
};

TEST_P(PortMarketTest, PlacesPortsAsTheBestOfEverySplit) {
  PortMarket market(plan);
  for (const int more : {-3, -1, 1, 2, 9, 24}) {
    Stations stations = plan.stations();
    EXPECT_NEAR(market.shift(more, std::nullopt, &stations).value(), best_split(12 + more), 1e-6) << more;
    EXPECT_TRUE(town.limits(3, 12 + more).allows(stations));
  }
}

TEST_P(PortMarketTest, OffersTheNextPortWhereItTrulyAddsMost) {
  std::vector<double> benefits;
  for (std::size_t slot = 0; slot < 3; ++slot) {
    Stations stations = plan.stations();
    ++stations[slot].ports;
    benefits.push_back(town.solve(stations).benefit);
  }
  const auto best =
      static_cast<std::size_t>(std::max_element(benefits.begin(), benefits.end()) - benefits.begin());
  EXPECT_EQ(PortMarket(plan).offer(PortMarket::takes, 0).value().slot, best);
}

TEST_P(PortMarketTest, KeepsEachStationsLimitsAndPassesOverOneThatLeaves) {
  PortMarket market(plan);
  EXPECT_FALSE(market.shift(25, std::nullopt));
  EXPECT_FALSE(market.shift(-10, std::nullopt));
  EXPECT_FALSE(market.shift(17, 0));
  Stations stations = plan.stations();
  ASSERT_TRUE(market.shift(16, 0, &stations));
  EXPECT_EQ(std::tuple(stations[0].ports, stations[1].ports, stations[2].ports), std::tuple(4, 12, 12));
}

INSTANTIATE_TEST_SUITE_P(Towns, PortMarketTest, testing::Range(1, 6));

}  // namespace
}  // namespace evsite
