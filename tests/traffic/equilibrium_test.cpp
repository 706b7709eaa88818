#include <gtest/gtest.h>

#include "core/parallel.hpp"
#include "models/range/engine/allocation.hpp"
#include "support/worlds.hpp"
#include "traffic/link_loads.hpp"

namespace evsite {
namespace {

bool keep_going(int /*round*/, double /*gap*/) {
  return true;
}

/// Takes constant + slope * flow.
Link linear_link(std::size_t from, std::size_t to, double constant, double slope) {
  return {NodeId(from), NodeId(to), 1, {constant, 1, slope / constant, 1}};
}

Equilibrium solve(std::vector<Link> links, double trips, SolverKind kind = SolverKind::route_shifting,
                  double gap = 1e-12) {
  const Router router(Graph(std::vector<bool>(4), std::move(links)));
  return make_solver(kind, router.hierarchy())->solve({{NodeId(0), {{NodeId(3), trips}}}}, gap, keep_going);
}

std::vector<Link> braess() {
  return {linear_link(0, 1, 1e-9, 10), linear_link(0, 2, 50, 1), linear_link(1, 3, 50, 1),
          linear_link(2, 3, 1e-9, 10), linear_link(1, 2, 10, 1)};
}

TEST(Equilibrium, ShowsBraessParadox) {
  std::vector<Link> links = braess();
  const Equilibrium with_shortcut = solve(links, 6);
  const std::vector<double> flows = {4, 2, 2, 4, 2};
  for (std::size_t link = 0; link < flows.size(); ++link)
    EXPECT_NEAR(with_shortcut.flow_vph[link], flows[link], 1e-8);
  EXPECT_NEAR(with_shortcut.travel_hours, 6 * 92, 1e-6);
  EXPECT_NEAR(with_shortcut.beckmann, 386, 1e-6);
  links.pop_back();
  EXPECT_NEAR(solve(links, 6).travel_hours, 6 * 83, 1e-6);
}

TEST(Equilibrium, FrankWolfeFindsTheSame) {
  EXPECT_NEAR(solve(braess(), 6, SolverKind::frank_wolfe, 1e-7).travel_hours, 6 * 92, 1e-2);
}

TEST(Equilibrium, CrossesCyclesOfZeroTime) {
  const Equilibrium traffic =
      solve({test::free_link(0, 1, 1), test::free_link(1, 2, 0), test::free_link(2, 1, 0),
             test::free_link(2, 3, 0), test::free_link(3, 2, 0)},
            5);
  EXPECT_EQ(traffic.flow_vph, (std::vector<double>{5, 5, 0, 5, 0}));
}

TEST(Equilibrium, BalancesParallelLinksWithPowersBelowOne) {
  const Equilibrium traffic =
      solve({{NodeId(0), NodeId(3), 1, {1, 10, 1, 0.5}}, {NodeId(0), NodeId(3), 1, {1.5, 10, 1, 2.5}}}, 30);
  EXPECT_NEAR(traffic.link_hours[0], traffic.link_hours[1], 1e-10);
  EXPECT_NEAR(traffic.flow_vph[0] + traffic.flow_vph[1], 30, 1e-10);
}

class CongestedGrid : public ::testing::Test {
 protected:
  Equilibrium solve_with(EquilibriumSolver& solver, double scale = 1) const {
    NodeTrips trips = road_trips(*instance, nullptr);
    for (OriginTrips& from : trips) {
      for (Destination& to : from.destinations) to.trips *= scale;
    }
    return solver.solve(trips, 1e-12, keep_going);
  }
  std::unique_ptr<EquilibriumSolver> fresh() const {
    return make_solver(SolverKind::route_shifting, instance->router().hierarchy());
  }

  Random random{3};
  Graph graph = test::random_grid(10, 12, random);
  std::vector<test::TripBetween> listed = test::random_trips(112, 500, random);
  std::unique_ptr<SitingInstance> instance = test::instance_of(graph, listed);
};

TEST_F(CongestedGrid, ReachesItsGapByTheDefinitionAndConservesFlow) {
  const Equilibrium traffic = solve_with(*fresh());
  const auto& nodes = instance->cell_nodes();
  const Matrix<double> hours = instance->router().costs_by_target(nodes, nodes, traffic.link_hours);
  std::vector<double> balance(nodes.size());
  double quickest = 0;
  for (const auto& trip : listed) {
    quickest += trip.count * hours(trip.to, trip.from);
    balance[trip.from] += trip.count;
    balance[trip.to] -= trip.count;
  }
  for (std::size_t link = 0; link < graph.link_count(); ++link) {
    balance[graph.links()[link].from] -= traffic.flow_vph[link];
    balance[graph.links()[link].to] += traffic.flow_vph[link];
  }
  EXPECT_GT(traffic.rounds, 3);
  EXPECT_LE(traffic.relative_gap, 1e-12);
  EXPECT_NEAR(1 - quickest / traffic.travel_hours, traffic.relative_gap, 1e-13);
  for (const double left : balance) EXPECT_NEAR(left, 0, 1e-8);
}

TEST_F(CongestedGrid, AWarmStartGivesTheSameInFewerRounds) {
  const auto solver = fresh();
  solve_with(*solver, 1.002);
  const Equilibrium warm = solve_with(*solver);
  const Equilibrium cold = solve_with(*fresh());
  EXPECT_NEAR(warm.travel_hours / cold.travel_hours, 1, 1e-9);
  EXPECT_LT(warm.rounds, cold.rounds);
}

TEST_F(CongestedGrid, ThreadsChangeNoBit) {
  std::vector<std::vector<double>> flows;
  for (const int threads : {1, 2})
    with_threads(threads, [&] { flows.push_back(solve_with(*fresh()).flow_vph); });
  EXPECT_EQ(flows[0], flows[1]);
}

// Large enough for the pairs to be screened in batches, and for customizing to go in stages.
TEST(Equilibrium, OnALargeGridMeetsItsGapAlikeOnAnyThreads) {
  Random random(5);
  const auto instance =
      test::instance_of(test::random_grid(24, 0, random), test::random_trips(576, 12'000, random));
  std::vector<Equilibrium> found;
  for (const int threads : {1, 2}) {
    with_threads(threads, [&] {
      found.push_back(
          make_solver(SolverKind::route_shifting, instance->router().hierarchy())
              ->solve(road_trips(*instance, nullptr), 1e-12, [](int round, double) { return round < 3; }));
    });
  }
  EXPECT_EQ(found[0].flow_vph, found[1].flow_vph);
  const auto& nodes = instance->cell_nodes();
  const Matrix<double> hours = instance->router().costs_by_target(nodes, nodes, found[0].link_hours);
  double quickest = 0;
  for (std::size_t origin = 0; origin < nodes.size(); ++origin) {
    for (const Trip& trip : instance->trips()[origin])
      quickest += trip.count * hours(trip.destination, origin);
  }
  EXPECT_NEAR(1 - quickest / found[0].travel_hours, found[0].relative_gap, 1e-11);
}

TEST(LinkLoads, LinksInSeriesActAsOneAtEveryFlow) {
  for (const double power : {4.0, 2.5}) {
    const Graph graph(std::vector<bool>(4), {{NodeId(0), NodeId(1), 1, {0.1, 900, 0.15, power}},
                                             {NodeId(1), NodeId(2), 1, {0.3, 400, 0.8, power}},
                                             {NodeId(2), NodeId(3), 1, {0.2, 2000, 0.5, power}}});
    LinkLoads links(graph);
    links.set_flows(std::vector(3, 500.0));
    LinkLoads bundle;
    bundle.append(links, LinkId(0));
    for (const std::size_t link : {1, 2}) bundle.lengthen(LinkId(0), links, LinkId(link));
    bundle.add_flow(LinkId(0), 300);
    links.set_flows(std::vector(3, 800.0));
    EXPECT_NEAR(800 * bundle.hours(LinkId(0)), links.travel_hours(), 1e-9);
    EXPECT_NEAR(bundle.slope(LinkId(0)),
                links.slope(LinkId(0)) + links.slope(LinkId(1)) + links.slope(LinkId(2)), 1e-15);
  }
}

TEST_F(CongestedGrid, ASolveThatIsEndedReportsItsTrueGap) {
  const Equilibrium traffic =
      fresh()->solve(road_trips(*instance, nullptr), 1e-12, [](int round, double) { return round < 2; });
  EXPECT_GT(traffic.relative_gap, 1e-6);
}

}  // namespace
}  // namespace evsite
