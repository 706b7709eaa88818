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
  parallel_for(slots.size(), [&](std::size_t index) {
    const OpenStation& station = stations[slots[index]];
    // Measured again at the wait that it would have, which is long while few are open.
    double wait = open.state().queues.empty() ? open.rules().log_pull() : 1;
    for (int round = 0; round < 2; ++round) {
      const StationResponse response =
          SiteEstimator(open, std::nullopt,
                        std::log(open.rules().size_of(station)) + open.rules().log_pull() - wait)
              .response_at(station.site);
      benefits[slots[index]] = response.benefit_of(station, open.rules());
      wait = response.queue_of(station, open.rules()).wait;
    }
  });
  std::stable_sort(slots.begin(), slots.end(),
                   [&](std::size_t a, std::size_t b) { return benefits[a] > benefits[b]; });
  slots.resize(std::min(slots.size(), solved_when_large));
}

}  // namespace

std::vector<Opening> opening_order(const Stations& stations, std::size_t first_new, const PairSample& sample,
                                   const WholeTable& table) {
  std::vector<std::size_t> left(stations.size() - first_new);
  std::iota(left.begin(), left.end(), first_new);
  std::vector<Opening> order;
  if (left.empty()) return order;
  SampledPlan open(sample, {stations.begin(), stations.begin() + static_cast<std::ptrdiff_t>(first_new)});
  QueueState whole;  // what the whole table last gave is a better start for it than the sample's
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
    whole.queues.resize(open.stations().size() - 1);
    whole.queues.push_back(open.state().queues.back());
    whole.overlap = open.state().overlap;
    const Served served =
        table.serve(open.stations(), WholeTable::Detail::times, order.empty() ? open.state() : whole);
    whole = served.state;
    order.push_back({slots[best - trials.begin()], served.total});
    std::erase(left, order.back().slot);
  }
  return order;
}

}  // namespace evsite
