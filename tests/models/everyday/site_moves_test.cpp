#include "models/everyday/engine/site_moves.hpp"

#include <gtest/gtest.h>

#include "core/statistics.hpp"
#include "support/charging_town.hpp"

namespace evsite {
namespace {

class SiteMovesTest : public testing::TestWithParam<int> {
 protected:
  SiteMovesTest() { plan.price(); }

  test::ChargingTown town{static_cast<std::uint64_t>(GetParam())};
  PortLimits limits = town.limits(std::nullopt, 15);
  SampledPlan plan{town.sample, limits.evenly(Plan{SiteId(0), SiteId(3), SiteId(12)})};
};

TEST_P(SiteMovesTest, RankSwapsAndAdditionsAsSolvingEachWould) {
  PortMarket market(plan);
  for (const auto slot : {std::optional<std::size_t>(0), std::optional<std::size_t>()}) {
    SiteMoves moves(plan, market, limits, slot);
    std::vector<double> estimated;
    std::vector<double> solved;
    for (const auto& estimate : moves.rank(limits.usable())) {
      estimated.push_back(estimate.gain);
      solved.push_back(town.solve(moves.apply(estimate)).benefit);
    }
    ASSERT_EQ(solved.size(), 13U);
    // A descent solves the best three. An addition also takes ports from the rest, so its estimate is
    // rougher.
    const auto best_gain = [&](std::ptrdiff_t tried) {
      return *std::max_element(solved.begin(), solved.begin() + tried) - plan.benefit();
    };
    EXPECT_GT(best_gain(3), 0.95 * best_gain(13));
    EXPECT_GT(correlation(estimated, solved), slot ? 0.95 : 0.75);
  }
}

TEST_P(SiteMovesTest, KeepTheLimitsWhenResizedOrClosing) {
  PortMarket market(plan);
  SiteMoves moves(plan, market, limits, 1);
  for (const auto& estimate : moves.rank(limits.usable())) {
    const auto resized = moves.resized(estimate);
    EXPECT_GE(resized.gain, estimate.gain);
    EXPECT_TRUE(limits.allows(moves.apply(resized)));
  }
  const Stations closed = moves.apply(moves.closing().value());
  EXPECT_EQ(movable_sites(closed), (Plan{SiteId(0), SiteId(12)}));
  EXPECT_TRUE(limits.allows(closed));
  const PortLimits three = town.limits(3, 15);
  EXPECT_FALSE(SiteMoves(plan, market, three, 1).closing());
}

INSTANTIATE_TEST_SUITE_P(Towns, SiteMovesTest, testing::Range(1, 4));

}  // namespace
}  // namespace evsite
