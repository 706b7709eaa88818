#include "models/everyday/engine/opening_order.hpp"

#include <gtest/gtest.h>

#include "models/everyday/engine/sampled_plan.hpp"
#include "support/worlds.hpp"

namespace evsite {
namespace {

// With this many stations, several open between two solves of the queues.
TEST(OpeningOrder, AmongManyStationsKeepsUpWithTheTrueBestAtEachStep) {
  constexpr std::size_t existing = 48;
  constexpr std::size_t count = 60;
  Random random(1);
  const auto instance =
      test::instance_of(test::random_grid(9, 0, random), test::random_trips(81, 2500, random));
  const TravelTimes times(*instance, instance->router().graph().free_flow_hours(), {});
  const std::vector<double> ones(instance->cell_count(), 1);
  const ChargeDemand unscaled{*instance, times, {2.0 / 60, 15.0 / 60, 0.5, 0.6, 0.7}, ones, ones};
  const ChargeDemand demand = unscaled.scaled(200 / unscaled.total());
  const PairSample sample(demand, 10'000);
  Stations stations(count);
  for (std::size_t slot = 0; slot < count; ++slot) {
    stations[slot].site = SiteId(slot * 37 % 81);
    stations[slot].ports = 1 + static_cast<int>(random.below(slot < existing ? 2 : 6));
  }
  Journal journal;
  const std::vector<Opening> order = opening_order(stations, existing, sample, WholeTable(sample), journal);
  ASSERT_EQ(order.size(), count - existing);

  SampledPlan ours(sample, {stations.begin(), stations.begin() + existing});
  SampledPlan greedy = ours;
  const double before = ours.benefit();
  const auto with = [&](const SampledPlan& plan, std::size_t slot) {
    Stations more = plan.stations();
    more.push_back(stations[slot]);
    return plan.changed_to(more);
  };
  for (const Opening& opening : order) {
    ASSERT_FALSE(ours.slot_of(stations[opening.slot].site));
    ours = with(ours, opening.slot);
    SampledPlan best = greedy;
    for (std::size_t slot = existing; slot < count; ++slot) {
      if (greedy.slot_of(stations[slot].site)) continue;
      if (SampledPlan trial = with(greedy, slot); trial.benefit() > best.benefit()) best = std::move(trial);
    }
    greedy = best;
    EXPECT_GT(ours.benefit() - before, 0.97 * (greedy.benefit() - before));
  }
}

}  // namespace
}  // namespace evsite
