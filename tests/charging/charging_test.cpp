#include <gtest/gtest.h>

#include <cmath>

#include "charging/station_size.hpp"
#include "models/range/engine/station_choice.hpp"

namespace evsite {
namespace {

double share(std::string_view name, double km) {
  return ChargeDistribution::named(name).value().share_within(km, 100);
}

TEST(ChargeDistribution, FollowsEquationsOneToFour) {
  EXPECT_DOUBLE_EQ(share("uniform", 30), 0.3);
  EXPECT_DOUBLE_EQ(share("increasing", 30), 0.09);
  EXPECT_DOUBLE_EQ(share("triangular", 30), 0.18);
  EXPECT_DOUBLE_EQ(share("triangular", 75), 0.875);
  EXPECT_DOUBLE_EQ(share("uniform", 250), 1);
}

TEST(ChargeDistribution, ConstantStepsWithinAMillimetre) {
  EXPECT_EQ(share("constant", 50 - 0.5e-6), 1);
  EXPECT_EQ(share("constant", 50 - 2e-6), 0);
}

TEST(ChargeDistribution, BetaHoldsTheOthersAsSpecialCases) {
  EXPECT_NEAR(share("beta:2,1", 30), share("increasing", 30), 1e-14);
  EXPECT_NEAR(share("beta:2,2", 30), 0.216, 1e-14);
  EXPECT_FALSE(ChargeDistribution::named("beta:0,1"));
  EXPECT_FALSE(ChargeDistribution::named("beta:2"));
}

TEST(ChargeDistribution, ASurveyIsInterpolated) {
  const auto survey = ChargeDistribution::surveyed({{0.2, 0.1}, {0.6, 0.5}, {0.8, 1}});
  EXPECT_DOUBLE_EQ(survey.share_within(10, 100), 0.05);
  EXPECT_DOUBLE_EQ(survey.share_within(40, 100), 0.3);
  EXPECT_DOUBLE_EQ(survey.share_within(90, 100), 1);
}

TEST(StationChoice, AtEqualDistanceTheLowerNodeComesFirst) {
  std::vector<Stop> stops = {{5, 0.5, nullptr, 9, SiteId(0), 0},
                             {5 + 0.5e-6, 0.5, nullptr, 4, SiteId(1), 1},
                             {4, 0.4, nullptr, 12, SiteId(2), 2}};
  sort_outward(stops);
  EXPECT_EQ((std::vector{stops[0].label, stops[1].label, stops[2].label}),
            (std::vector<NodeLabel>{12, 4, 9}));
}

TEST(ErlangC, MatchesPublishedValues) {
  // The standard call-centre example, 10 erlangs, and the textbook M/M/1 and M/M/2 queues.
  EXPECT_NEAR(chance_of_waiting(11, 10), 0.6821, 5e-5);
  EXPECT_NEAR(chance_of_waiting(14, 10), 0.1741, 5e-5);
  EXPECT_DOUBLE_EQ(chance_of_waiting(1, 0.7), 0.7);
  EXPECT_DOUBLE_EQ(chance_of_waiting(2, 1), 1.0 / 3);
  EXPECT_NEAR(*mean_wait_hours(14, 200, 0.05) * 3600, 7.8, 0.05);
}

TEST(ErlangC, StaysFiniteAt500Ports) {
  const double load = 480;
  double terms = 0;  // the closed form, in logarithms
  for (int busy = 0; busy < 500; ++busy)
    terms += std::exp((busy - 500) * std::log(load) - std::lgamma(busy + 1) + std::lgamma(501));
  EXPECT_NEAR(chance_of_waiting(500, load), 1 / (1 + (1 - load / 500) * terms), 1e-9);
  EXPECT_FALSE(mean_wait_hours(500, 1000, 0.5));
}

TEST(StationSize, IsTheFewestPortsWithinTheWait) {
  const SizingRules rules;
  for (const double charges : {0.0, 0.2, 3.0, 40.0, 2000.0}) {
    const int ports = ports_needed(charges, rules);
    EXPECT_LE(mean_wait_hours(ports, charges, rules.charge_hours).value_or(infinity), rules.max_wait_hours);
    EXPECT_GT(mean_wait_hours(ports - 1, charges, rules.charge_hours).value_or(infinity),
              rules.max_wait_hours);
  }
}

}  // namespace
}  // namespace evsite
