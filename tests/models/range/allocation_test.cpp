#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "models/range/engine/failed_shares.hpp"
#include "models/range/engine/scorer.hpp"
#include "support/worlds.hpp"

namespace evsite {
namespace {

using test::free_link;

/// The paper's Figure 3, with nodes 1, 3, 4 and 8 as 0 to 3.
Score figure_three(double omega) {
  const auto instance = test::instance_of(
      Graph(std::vector<bool>(4),
            {free_link(0, 1, 7), free_link(1, 3, 9), free_link(0, 2, 8), free_link(2, 3, 5)}),
      {{0, 3, 65}});
  Journal journal;
  const Problem problem(*instance, test::fleet_for(*instance, {20, 0, omega, infinity}),
                        Objective::total_cost);
  Assigner assigner(*instance, {{}, 1e-12}, journal);
  return Scorer(assigner).score(problem, {SiteId(1), SiteId(2)});
}

void expect_figure_three(double omega, const std::vector<double>& expected) {
  const Score score = figure_three(omega);
  const Allocation& allocation = score.allocation;
  const std::vector<double> found = {allocation.total.failed_trips / 65, allocation.stations[0].charges / 65,
                                     allocation.stations[1].charges / 65, allocation.total.failed_km,
                                     score.traffic.travel_hours};
  for (std::size_t index = 0; index < found.size(); ++index)
    EXPECT_NEAR(found[index], expected[index], 1e-9) << "omega " << omega << ", column " << index;
}

TEST(Allocation, ReproducesFigureThree) {
  expect_figure_three(0.1, {0.40, 0, 0.25, 338, 845});
  for (const double omega : {0.2, 0.5, 0.9}) expect_figure_three(omega, {0.35, 0.05, 0.25, 295.75, 854.75});
  EXPECT_NEAR(figure_three(0).objective, 845, 1e-9);
  EXPECT_NEAR(figure_three(1).objective, 295.75, 1e-9);
}

struct RandomCase {
  explicit RandomCase(std::uint64_t seed) : random(seed) {}

  Random random;
  Graph graph = test::random_grid(5, 3, random);
  std::vector<test::TripBetween> trips = test::random_trips(28, 40, random);
  std::unique_ptr<SitingInstance> instance = test::instance_of(graph, trips);
  Problem problem{*instance, test::fleet_for(*instance, test::random_rules(random), "triangular"),
                  Objective::total_cost};
  Plan plan = test::random_plan(25, 1 + random.below(6), random);
};

void holds_for_seeded_cases(const std::function<void(RandomCase&)>& property) {
  rc::detail::TestParams parameters;
  parameters.seed = 2014;
  const auto result = rc::detail::checkTestable(
      [&](std::uint64_t seed) {
        RandomCase some(seed);
        property(some);
      },
      rc::detail::TestMetadata(), parameters);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
}

TEST(AllocationProperty, TripsAreConserved) {
  holds_for_seeded_cases([](RandomCase& some) {
    const Allocation allocation = allocate(some.problem, some.plan);
    std::vector<double> balance(some.graph.node_count());
    for (const auto& trip : some.trips) {
      balance[trip.from] += trip.count;
      balance[trip.to] -= trip.count;
    }
    for (const OriginTrips& from : road_trips(*some.instance, &allocation)) {
      for (const Destination& to : from.destinations) {
        balance[from.origin] -= to.trips;
        balance[to.node] += to.trips;
      }
    }
    for (const double left : balance) RC_ASSERT(std::abs(left) < 1e-9);
    RC_ASSERT(std::abs(allocation.total.short_trips() - allocate(some.problem, {}).total.failed_trips) <
              1e-9);
  });
}

TEST(AllocationProperty, AnotherStationNeverAddsFailuresAndClosingOneLosesWhatItSaves) {
  holds_for_seeded_cases([](RandomCase& some) {
    const Allocation all = allocate(some.problem, some.plan);
    const Outcome fewer = allocate(some.problem, {some.plan.begin() + 1, some.plan.end()}).total;
    RC_ASSERT(all.total.failed_trips <= fewer.failed_trips + 1e-9);
    RC_ASSERT(std::abs(fewer.failed_km - all.total.failed_km - all.stations[0].failed_km_saved) < 1e-8);
  });
}

TEST(AllocationProperty, TheBuildOrderAddsUpWithEverSmallerGains) {
  holds_for_seeded_cases([](RandomCase& some) {
    double failed_km = allocate(some.problem, {}).total.failed_km;
    double last_gain = infinity;
    for (const BuildStep& step : build_order(some.problem, some.plan)) {
      RC_ASSERT(step.saving.failed_km <= last_gain + 1e-9);
      failed_km -= last_gain = step.saving.failed_km;
    }
    const Outcome outcome = allocate(some.problem, some.plan).total;
    RC_ASSERT(std::abs(failed_km - outcome.failed_km) < 1e-8);
    RC_ASSERT(std::abs(failure_cost(some.problem, some.plan) - outcome.failure_cost) < 1e-8);
  });
}

}  // namespace
}  // namespace evsite
