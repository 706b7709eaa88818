// The hot loops on their own, for tuning. benchmark.py times whole runs.

#include <benchmark/benchmark.h>

#include "models/range/engine/swap_table.hpp"
#include "support/worlds.hpp"

namespace evsite {
namespace {

void phast_from_eight_sources(benchmark::State& state) {
  Random random(1);
  const Router router(test::random_grid(static_cast<std::size_t>(state.range(0)), 0, random));
  const Metric metric(router.hierarchy(), router.graph().lengths_km());
  Phast phast;
  std::vector<NodeId> sources;
  while (sources.size() < 500) sources.emplace_back(random.below(router.graph().node_count()));
  SearchSpace space(router.hierarchy(), sources);
  space.take_costs(metric);
  while (state.KeepRunning()) phast.run(space, std::span(sources).first(Phast::lanes));
}
BENCHMARK(phast_from_eight_sources)->Arg(50)->Arg(200)->Unit(benchmark::kMillisecond);

void customize(benchmark::State& state) {
  Random random(1);
  const Router router(test::random_grid(static_cast<std::size_t>(state.range(0)), 0, random));
  const std::vector<double> costs = router.graph().lengths_km();
  Metric metric(router.hierarchy());
  while (state.KeepRunning()) metric.customize(costs);
}
BENCHMARK(customize)->Arg(50)->Arg(200)->Unit(benchmark::kMillisecond);

void swap_one_station(benchmark::State& state) {
  Random random(1);
  const Graph graph = test::random_grid(40, 0, random);
  const auto instance = test::instance_of(graph, test::random_trips(1600, 20'000, random));
  const Problem problem(*instance, test::fleet_for(*instance, {}), Objective::failed_km);
  const PlanLimits limits(*instance, {10, infinity, {}});
  const SiteBlocks blocks(problem, limits.usable(), nullptr);
  SwapTable table(problem, problem.ev_trips(), blocks, nullptr);
  const Plan first = test::random_plan(1599, 10, random);
  const Plan second = swapped(first, first[0], SiteId(1599));
  while (state.KeepRunning()) table.move_to(table.plan() == first ? second : first);
}
BENCHMARK(swap_one_station)->Unit(benchmark::kMillisecond)->UseRealTime();

}  // namespace
}  // namespace evsite
