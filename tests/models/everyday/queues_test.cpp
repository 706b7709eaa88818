#include <gtest/gtest.h>

#include <cmath>

#include "models/everyday/engine/all_pairs.hpp"
#include "support/charging_town.hpp"

namespace evsite {
namespace {

using test::ChargingTown;

TEST(Queues, SettleWhereBisectionDoesFromIdleToOverrun) {
  for (const int ports : {3, 7, 12, 30}) {
    const ChargingTown town(ports);
    Stations stations = town.limits(3, ports).evenly(Plan{SiteId(1), SiteId(6), SiteId(14)});
    stations[1].port_pace = 0.6;
    stations[2].appeal = 2.5;
    const auto expected = town.solve(stations);
    const SampledPlan plan(town.sample, stations);
    const Served whole = WholeTable(town.sample).serve(stations, WholeTable::Detail::all);
    EXPECT_NEAR(plan.benefit(), expected.benefit, 1e-5);
    EXPECT_NEAR(whole.benefit_hours / town.demand.rules.spread, expected.benefit, 1e-5);
    for (std::size_t slot = 0; slot < stations.size(); ++slot) {
      EXPECT_NEAR(plan.state().queues[slot].wait, expected.waits[slot], 1e-5);
      EXPECT_NEAR(plan.state().queues[slot].charges, expected.charges[slot], 1e-5);
      EXPECT_NEAR(whole.by_station[slot].served, expected.charges[slot], 1e-5);
    }
  }
}

TEST(Queues, HaveTheLatentDemandThatWasAsked) {
  const ChargingTown town(1);
  const OpenStation station = town.limits(1, 4).station_at(SiteId(0)).with_ports(4);
  for (const double log_latent_demand : {-30.0, 0.0, 2.0, 5.0, 200.0}) {
    const Queue queue = queue_at(log_latent_demand, station, town.demand.rules, 0.5);
    EXPECT_NEAR(std::log(queue.charges) + queue.wait, log_latent_demand, 1e-9);
    EXPECT_LT(queue.occupancy, 1);
  }
}

TEST(Queues, ArePricedSoThatASmallChangeIsForeseenExactly) {
  const ChargingTown town(2);
  const Stations stations = town.limits(3, 9).evenly(Plan{SiteId(1), SiteId(6), SiteId(14)});
  SampledPlan plan(town.sample, stations);
  plan.price();
  for (std::size_t slot = 0; slot < stations.size(); ++slot) {
    Stations slower = stations;
    slower[slot].port_pace = 0.999;
    const double change = town.solve(slower).benefit - town.solve(stations).benefit;
    EXPECT_NEAR(plan.response_of(slot).benefit_of(slower[slot], plan.rules()) / change, 1, 0.01);
  }
}

}  // namespace
}  // namespace evsite
