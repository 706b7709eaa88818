#include "models/everyday/engine/opening_order.hpp"

#include <cmath>
#include <numeric>

#include "core/parallel.hpp"
#include "models/everyday/engine/site_estimator.hpp"

namespace evsite {
namespace {

/// Pairs times stations, up to which every station that is left is solved for at each step.
constexpr std::size_t work_solved_in_full = 100'000;
constexpr std::size_t solved_when_large = 2;

/// Leaves the slots whose stations are estimated to add most.
void keep_likeliest(std::vector<std::size_t>& slots, const Stations& stations, SampledPlan& open) {
  open.price();
  std::vector<double> benefits(stations.size());
  const double first_wait = open.state().queues.empty() ? open.rules().log_pull() : 1;
  const SiteEstimator estimator(open, std::nullopt, open.rules().log_pull() - first_wait);
  parallel_for(slots.size(), [&](std::size_t index) {
    const OpenStation& station = stations[slots[index]];
    // Measured again at the wait that it would have, which is long while few are open.
    double wait = first_wait;
    for (int round = 0; round < 2; ++round) {
      const StationResponse response = estimator.response_at(
          station.site, std::log(open.rules().size_of(station)) + open.rules().log_pull() - wait);
      benefits[slots[index]] = response.benefit_of(station, open.rules());
      wait = response.queue_of(station, open.rules()).wait;
    }
  });
  std::stable_sort(slots.begin(), slots.end(),
                   [&](std::size_t a, std::size_t b) { return benefits[a] > benefits[b]; });
  slots.resize(std::min(slots.size(), solved_when_large));
}

/// The steps that are solved on all the trips: every one where that is cheap, else at ever wider intervals.
std::vector<std::size_t> steps_to_solve(std::size_t steps, double work) {
  constexpr double cheap_work = 2e8;
  std::vector<std::size_t> solved;
  for (std::size_t step = 0; step + 1 < steps; step += work <= cheap_work ? 1 : 1 + step / 2)
    solved.push_back(step);
  solved.push_back(steps - 1);
  return solved;
}

void fill_between(std::span<Opening> openings) {
  for (std::size_t step = 1; step + 1 < openings.size(); ++step) {
    const double part = static_cast<double>(step) / static_cast<double>(openings.size() - 1);
    openings[step].service.add(openings.front().service, 1 - part);
    openings[step].service.add(openings.back().service, part);
  }
}

}  // namespace

std::vector<Opening> opening_order(const Stations& stations, std::size_t first_new, const PairSample& sample,
                                   const WholeTable& table) {
  std::vector<std::size_t> left(stations.size() - first_new);
  std::iota(left.begin(), left.end(), first_new);
  std::vector<Opening> order;
  if (left.empty()) return order;
  SampledPlan open(sample, {stations.begin(), stations.begin() + static_cast<std::ptrdiff_t>(first_new)});
  const std::vector<std::size_t> solved = steps_to_solve(
      left.size(), static_cast<double>(sample.demand().times.pair_count * stations.size() * left.size()));
  std::vector<std::pair<Stations, QueueState>> starts;
  while (!left.empty()) {
    std::vector<std::size_t> slots = left;
    if (sample.size() * stations.size() > work_solved_in_full) keep_likeliest(slots, stations, open);
    std::vector<std::optional<SampledPlan>> trials(slots.size());
    parallel_for(slots.size(), [&](std::size_t index) {
      Stations more = open.stations();
      more.push_back(stations[slots[index]]);
      trials[index] = open.changed_to(std::move(more));
    });
    const auto best = std::max_element(trials.begin(), trials.end(), [](const auto& a, const auto& b) {
      return a->benefit() < b->benefit();
    });
    open = best->value();
    if (order.size() == solved[starts.size()]) starts.emplace_back(open.stations(), open.state());
    order.push_back({slots[best - trials.begin()], {}});
    std::erase(left, order.back().slot);
  }
  parallel_for(solved.size(), [&](std::size_t index) {
    order[solved[index]].service =
        table.serve(starts[index].first, WholeTable::Detail::times, starts[index].second).total;
  });
  for (std::size_t index = 1; index < solved.size(); ++index)
    fill_between(std::span(order).subspan(solved[index - 1], solved[index] - solved[index - 1] + 1));
  return order;
}

}  // namespace evsite
