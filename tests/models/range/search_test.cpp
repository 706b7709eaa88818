#include "models/range/engine/search.hpp"

#include <gmock/gmock.h>

#include "models/range/engine/lagrangian_bound.hpp"
#include "models/range/engine/long_trips.hpp"
#include "siting/travel_floor.hpp"
#include "support/errors.hpp"
#include "support/worlds.hpp"

namespace evsite {
namespace {

using ::testing::HasSubstr;

/// A grid of 16 nodes with an existing station, costs and zone weights.
struct World {
  explicit World(std::uint64_t seed, Objective objective = Objective::total_cost, std::size_t side = 4)
      : random(seed) {
    std::vector<double> costs;
    while (costs.size() < side * side) costs.push_back(static_cast<double>(1 + random.below(4)));
    const Graph graph = test::random_grid(side, 0, random);
    instance =
        test::instance_of(graph, test::random_trips(side * side, side > 8 ? 900 : 60, random), {5}, costs);
    Fleet fleet = test::fleet_for(*instance, test::random_rules(random));
    for (double& weight : fleet.weight)
      weight = objective == Objective::failed_km ? 1 : 0.5 + 2 * random.fraction();
    problem.emplace(*instance, fleet, objective);
    scorer.emplace(assigner.emplace(*instance, TrafficSettings{{}, 1e-11}, journal));
  }

  Score best(const PlanLimits& limits, Method method) {
    const SearchSettings settings{method, 1, 400, {}, false};
    LagrangianBound bound(*problem, journal, Measure::failure_cost);
    return search({*problem, limits, settings, scorer->score(*problem, {}), *scorer, journal, bound}).best;
  }

  LimitSettings limits_of_kind(std::uint64_t kind) const {
    LimitSettings limits{3, infinity, {}};
    if (kind % 4 >= 2) limits.budget = 6;
    if (kind % 4 == 3) limits.count.reset();
    if (kind % 3 == 1) limits.too_close = [](SiteId a, SiteId b) { return a + 1 == b || b + 1 == a; };
    return limits;
  }

  Random random;
  Journal journal;
  std::unique_ptr<SitingInstance> instance;
  std::optional<Problem> problem;
  std::optional<Assigner> assigner;
  std::optional<Scorer> scorer;
};

TEST(Search, EqualsExhaustiveSearchUnderEveryKindOfLimit) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    World world(seed);
    const PlanLimits limits(*world.instance, world.limits_of_kind(seed));
    const Score found = world.best(limits, Method::automatic);
    EXPECT_NEAR(found.objective / world.best(limits, Method::exhaustive).objective, 1, 1e-8)
        << "seed " << seed;
    EXPECT_TRUE(limits.affords(limits.cost(found.plan)));
  }
}

TEST(Search, ExhaustiveSearchSkipsNoBetterPlan) {
  World world(7);
  double least = infinity;
  for (std::size_t second = 1; second < 15; ++second) {
    for (std::size_t first = 0; first < second; ++first)
      least = std::min(least, world.scorer->score(*world.problem, {SiteId(first), SiteId(second)}).objective);
  }
  const PlanLimits limits(*world.instance, {2, infinity, {}});
  EXPECT_NEAR(world.best(limits, Method::exhaustive).objective / least, 1, 1e-9);
  EXPECT_NEAR(world.best(limits, Method::anneal).objective / least, 1, 1e-9);
}

TEST(SwapTable, PredictsEveryMoveOfTheFailureTerm) {
  World world(11, Objective::failed_km, 7);
  const PlanLimits limits(*world.instance, {std::nullopt, 1000, {}});
  const SiteBlocks blocks(*world.problem, limits.usable(), nullptr);
  SwapTable table(*world.problem, world.problem->ev_trips(), blocks, nullptr);
  for (const std::size_t size : {3, 6, 2, 4}) table.move_to(test::random_plan(48, size, world.random));
  const double cost = failure_cost(*world.problem, table.plan());
  EXPECT_NEAR(table.estimate(), cost - failure_cost(*world.problem, {}), 1e-8);
  int moves = 0;
  table.for_each_move(limits, infinity, [&](const Move& move) {
    ++moves;
    EXPECT_NEAR(move.change, failure_cost(*world.problem, swapped(table.plan(), move.out, move.in)) - cost,
                1e-5 * cost);
  });
  EXPECT_EQ(moves, 44 + 4 + 4 * 44);
}

TEST(SwapTable, PredictsEverySwapAsWellWithLongTripsPooled) {
  Random random(4);
  std::vector<Link> two_way;
  for (std::size_t node = 0; node < 64; ++node) {
    for (const std::size_t next : {node + 1, node + 8}) {
      const double km = 1 + 2 * random.fraction();
      if (next < 64 && (next == node + 8 || next % 8 != 0))
        two_way.insert(two_way.end(), {test::free_link(node, next, km), test::free_link(next, node, km)});
    }
  }
  const auto instance =
      test::instance_of(Graph(std::vector<bool>(64), two_way), test::random_trips(64, 2500, random));
  const Problem problem(*instance, test::fleet_for(*instance, {100, 0, 0.6, infinity}), Objective::failed_km);
  const PlanLimits limits(*instance, {12, infinity, {}});
  const Plan plan = test::random_plan(64, 12, random);
  const EvTrips pooled = with_long_trips_pooled(problem, plan);
  std::size_t left = 0;
  for (const auto& trips : pooled) left += trips.size();
  EXPECT_LT(left, 2 * instance->pair_count() / 3);
  const SiteBlocks blocks(problem, limits.usable(), nullptr);
  SwapTable table(problem, pooled, blocks, nullptr);
  table.move_to(plan);
  const double cost = failure_cost(problem, plan);
  table.for_each_move(limits, infinity, [&](const Move& move) {
    EXPECT_NEAR(move.change, failure_cost(problem, swapped(plan, move.out, move.in)) - cost, 1e-5 * cost);
  });
}

TEST(SwapTable, PredictsItsOwnEstimateOfEveryMoveWithTravelPriced) {
  World world(12, Objective::total_cost, 6);
  const PlanLimits limits(*world.instance, {std::nullopt, 1000, {}});
  world.scorer->price_at(*world.instance, world.scorer->score(*world.problem, {}));
  const SiteBlocks blocks(*world.problem, limits.usable(), world.scorer->prices());
  SwapTable table(*world.problem, world.problem->ev_trips(), blocks, world.scorer->prices());
  for (const std::size_t size : {3, 5, 2}) table.move_to(test::random_plan(35, size, world.random));
  // A candidate that ties with a station is not seen to win its drivers, so a few promises are too small.
  int moves = 0;
  int exact = 0;
  table.for_each_move(limits, infinity, [&](const Move& move) {
    SwapTable fresh(*world.problem, world.problem->ev_trips(), blocks, world.scorer->prices());
    fresh.move_to(swapped(table.plan(), move.out, move.in));
    const double error = std::abs(move.change - (fresh.estimate() - table.estimate()));
    EXPECT_LT(error, 0.01 * std::abs(table.estimate()));
    exact += error < 1e-5 * std::abs(table.estimate()) ? 1 : 0;
    ++moves;
  });
  EXPECT_EQ(moves, 33 + 2 + 2 * 33);
  EXPECT_GT(exact, moves / 4);
}

TEST(Scorer, MarginalHoursAreTheDerivativeOfTravelHours) {
  Random random(2);
  const Graph graph = test::random_grid(4, 0, random);
  auto trips = test::random_trips(16, 150, random);
  Journal journal;
  const auto instance = test::instance_of(graph, trips);
  Assigner assigner(*instance, {{}, 1e-13}, journal);
  Scorer scorer(assigner);
  const Score before =
      scorer.score(Problem(*instance, test::fleet_for(*instance, {}), Objective::total_cost), {});
  scorer.price_at(*instance, before);
  trips.push_back({0, 15, 0.01});
  const auto grown = test::instance_of(graph, trips);
  const double derivative =
      (Assigner(*grown, {{}, 1e-13}, journal).assign().travel_hours - before.traffic.travel_hours) / 0.01;
  const double own_hours = instance->router().costs_by_target(instance->cell_nodes(), instance->cell_nodes(),
                                                              before.traffic.link_hours)(15, 0);
  EXPECT_GT(derivative, 1.2 * own_hours);
  EXPECT_NEAR(scorer.prices()->direct(15, 0) / derivative, 1, 0.02);
}

TEST(Floor, NeverExceedsTheOptimumEvenWhenLedByABadPlan) {
  for (std::uint64_t seed = 100; seed < 136; ++seed) {
    World world(seed, Objective::failed_km);
    const PlanLimits limits(*world.instance, world.limits_of_kind(seed));
    const double optimum = world.best(limits, Method::exhaustive).allocation.total.failed_km;
    const double floor = LagrangianBound(*world.problem, world.journal, Measure::failed_km)
                             .floor(limits, limits.any_plan(), infinity);
    EXPECT_LE(floor, optimum) << "seed " << seed;
    EXPECT_GT(floor, 0.6 * optimum) << "seed " << seed;
  }
}

/// 99 candidates fill three blocks and start a fourth.
TEST(Floor, HoldsOverSeveralBlocksWithWeightsAndForFailedTrips) {
  for (std::uint64_t seed = 200; seed < 206; ++seed) {
    World world(seed, seed % 2 == 0 ? Objective::failed_trips : Objective::total_cost, 10);
    const PlanLimits limits(*world.instance, {2, seed % 3 == 0 ? 3 : infinity, {}});
    double optimum = infinity;
    for (const SiteId second : limits.usable()) {
      for (const SiteId first : limits.usable()) {
        const Plan plan{first, second};
        if (first < second && limits.affords(limits.cost(plan)))
          optimum = std::min(optimum, failure_cost(*world.problem, plan));
      }
    }
    // Told of the optimum, it rules sites out, and must still not pass it.
    for (const double ceiling : {infinity, optimum}) {
      const double floor = LagrangianBound(*world.problem, world.journal, Measure::failure_cost)
                               .floor(limits, limits.any_plan(), ceiling);
      EXPECT_LE(floor, optimum) << "seed " << seed;
      EXPECT_GT(floor, (ceiling == optimum ? 0.9 : 0.75) * optimum) << "seed " << seed;
    }
  }
}

TEST(Floor, OnTravelIsBelowThatOfEveryPlan) {
  for (std::uint64_t seed = 300; seed < 310; ++seed) {
    World world(seed);
    const Score today = world.scorer->score(*world.problem, {});
    const double floor = least_travel_hours(*world.instance, today.traffic.flow_vph).value();
    EXPECT_GT(floor, 0.6 * today.traffic.travel_hours) << "seed " << seed;
    for (std::size_t size = 0; size < 8; ++size)
      EXPECT_LE(
          floor,
          world.scorer->score(*world.problem, test::random_plan(15, size, world.random)).traffic.travel_hours)
          << "seed " << seed;
  }
}

TEST(PlanLimits, NameTheLimitThatCannotBeMet) {
  const World world(1);
  const auto error_with = [&](const LimitSettings& settings) {
    return test::error_from([&] { PlanLimits(*world.instance, settings); });
  };
  const auto all_candidates_clash = [](SiteId a, SiteId b) { return a < 15 && b < 15; };
  const auto cheap_ones_clash = [&](SiteId a, SiteId b) {
    return all_candidates_clash(a, b) &&
           world.instance->sites()[a].cost + world.instance->sites()[b].cost < 4;
  };
  EXPECT_THAT(error_with({16, infinity, {}}), HasSubstr("15 candidates"));
  EXPECT_THAT(error_with({3, 2, {}}), HasSubstr("--budget 2 is too small"));
  EXPECT_THAT(error_with({2, infinity, all_candidates_clash}), HasSubstr("keeps --min-spacing"));
  EXPECT_THAT(error_with({2, 3, cheap_ones_clash}), HasSubstr("both --budget and --min-spacing"));
  EXPECT_THAT(error_with({1, infinity, [](SiteId, SiteId) { return true; }}), HasSubstr("existing stations"));
}

}  // namespace
}  // namespace evsite
