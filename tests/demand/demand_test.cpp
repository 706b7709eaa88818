#include <gtest/gtest.h>

#include <numeric>

#include "core/random.hpp"
#include "demand/cell_trips.hpp"
#include "demand/clustering.hpp"
#include "demand/gravity.hpp"

namespace evsite {
namespace {

TEST(Gravity, MeetsBothTotalsAndTheMeanLength) {
  constexpr std::size_t size = 30;
  Random random(2);
  Matrix<double> km(size, size);
  std::vector<double> leaving;
  for (std::size_t from = 0; from < size; ++from) {
    leaving.push_back(10 + 90 * random.fraction());
    for (std::size_t to = 0; to < size; ++to)
      km(from, to) = 0.5 + std::abs(static_cast<double>(from) - static_cast<double>(to));
  }
  km(3, 20) = infinity;
  const std::vector<double> arriving(leaving.rbegin(), leaving.rend());
  const GravityResult result = gravity_trips(leaving, arriving, km, 5.0);
  EXPECT_NEAR(result.mean_trip_km, 5, 0.005);
  EXPECT_EQ(result.trips(3, 20), 0);
  for (std::size_t zone = 0; zone < size; ++zone) {
    double column = 0;
    for (std::size_t from = 0; from < size; ++from) column += result.trips(from, zone);
    EXPECT_NEAR(std::accumulate(result.trips.row(zone).begin(), result.trips.row(zone).end(), 0.0),
                leaving[zone], 1e-4);
    EXPECT_NEAR(column, arriving[zone], 1e-4);
  }
}

TEST(Clustering, GivesEveryPointToOneOfTheClustersAskedFor) {
  Random random(5);
  std::vector<WeightedPoint> points(50, {{7, 7}, 1});  // many at one place
  while (points.size() < 400)
    points.push_back({{1000 * random.fraction(), 1000 * random.fraction()}, 0.1 + random.fraction()});
  const std::vector<Cluster> clusters = cluster_points(points, 37);
  std::vector<int> times_taken(points.size());
  for (const Cluster& cluster : clusters) {
    EXPECT_FALSE(cluster.members.empty());
    EXPECT_LT(cluster.radius_m, 150);
    for (const std::uint32_t member : cluster.members) ++times_taken[member];
  }
  EXPECT_EQ(clusters.size(), 37);
  EXPECT_EQ(times_taken, std::vector<int>(points.size(), 1));
}

TEST(CellTrips, EveryTripIsAccountedFor) {
  Zoning zoning;
  zoning.zones.resize(4);
  zoning.zones[3].is_far = true;
  zoning.cell_nodes.resize(4);
  zoning.parts = {{ZoneId(0), CellId(0), 0.25, 0.25},
                  {ZoneId(0), CellId(1), 0.75, 0.75},
                  {ZoneId(1), CellId(2)},
                  {ZoneId(2), CellId(3)}};
  Matrix<double> km(4, 4, 2);
  km(3, 2) = infinity;
  const std::vector<ZoneTrips> trips = {{ZoneId(0), ZoneId(1), 100},
                                        {ZoneId(0), ZoneId(0), 20},
                                        {ZoneId(1), ZoneId(), 3},
                                        {ZoneId(1), ZoneId(2), 5},
                                        {ZoneId(3), ZoneId(0), 7}};
  const CellTrips spread = spread_trips(zoning, trips, km);
  const TripAccount& account = spread.account;
  EXPECT_EQ((std::vector{account.read, account.assigned, account.inside_zone, account.unmatched,
                         account.unreachable}),
            (std::vector<double>{135, 100, 20, 3, 12}));
  EXPECT_DOUBLE_EQ(spread.table[1].at(0).count, 75);
}

}  // namespace
}  // namespace evsite
