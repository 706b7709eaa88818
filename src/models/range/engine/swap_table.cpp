#include "models/range/engine/swap_table.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/parallel.hpp"
#include "core/simd.hpp"

namespace evsite {
namespace {

using Lanes = SiteBlocks::Lanes;
using Drivers = SwapTable::Drivers;

/// Sums run in single precision over this many origins, and in double beyond, so that rounding stays small.
constexpr std::size_t origins_per_flush = 32;

/// Adds what each site of one block would save these drivers: to `gain` where it beats their station, and to
/// `regain` as far as it would make up for that station's closing.
EVSITE_VECTORISED void add_savings(const SiteBlocks& blocks, std::size_t block, CellId origin,
                                   std::span<const Drivers> all_drivers, float price_weight,
                                   std::uint32_t* __restrict in_reach, Lanes& gain_sum,
                                   Lanes* __restrict regain) {
  const SiteBlocks::Least least = blocks.least(block, origin);
  const float* least_inbound_km = blocks.least_inbound_km(block);
  std::size_t count = 0;
  for (std::uint32_t index = 0; index < all_drivers.size(); ++index) {  // no branch: it would be a coin toss
    const Drivers& drivers = all_drivers[index];
    in_reach[count] = index;
    count += static_cast<std::size_t>(least.share_short < drivers.high) &
             static_cast<std::size_t>(least.outbound_km + least_inbound_km[drivers.destination] <
                                      drivers.beats_second_km);
  }

  if (count == 0) return;
  const SiteBlocks::Outbound out = blocks.outbound(block, origin);
  const SiteBlocks::Inbound* inbound = blocks.inbound(block);
  Lanes gain = gain_sum;
  for (const std::uint32_t index : std::span(in_reach, count)) {
    const Drivers drivers = all_drivers[index];
    const SiteBlocks::Inbound& in = inbound[drivers.destination];
    Lanes& station_regain = regain[drivers.slot];
#pragma omp simd
    for (std::size_t lane = 0; lane < SiteBlocks::width; ++lane) {
      const float low = out.share_short[lane] > drivers.low ? out.share_short[lane] : drivers.low;
      const float share = drivers.high > low ? drivers.high - low : 0.0F;
      const float km = out.km[lane] + in.km[lane];
      const float cost = price_weight * (out.price[lane] + in.price[lane]);
      const float reached = km < drivers.beats_second_km ? share * drivers.count : 0.0F;
      const float fallback_cost = km < drivers.beats_best_km ? drivers.best_cost : cost;
      gain[lane] += reached * (fallback_cost - cost);
      station_regain[lane] += reached * (drivers.second_cost - fallback_cost);
    }
  }
  gain_sum = gain;
}

void flush(Lanes& lanes, double* sums) {
  for (std::size_t lane = 0; lane < SiteBlocks::width; ++lane) sums[lane] += lanes[lane];
  lanes.fill(0);
}

}  // namespace

SwapTable::SwapTable(const Problem& problem, const EvTrips& trips, const SiteBlocks& blocks,
                     const MarginalHours* prices)
    : problem_(&problem),
      trips_(&trips),
      blocks_(&blocks),
      prices_(prices),
      existing_count_(problem.instance().existing().size()),
      slots_(problem.instance().existing()),
      loss_(1),
      gain_(blocks.block_count() * SiteBlocks::width),
      regain_(1, gain_),
      changes_(trips.size()) {
  list_all_changes({}, {});
  for (const OriginChange& change : changes_) estimate_ -= change.estimate;
}

void SwapTable::move_to(const Plan& plan) {
  std::vector<SiteId> changed;
  std::set_symmetric_difference(plan_.begin(), plan_.end(), plan.begin(), plan.end(),
                                std::back_inserter(changed));
  if (changed.empty() && is_filled_) return;
  const std::vector<SiteId> old_slots = slots_;
  const auto is_wanted = [&](SiteId site) { return std::binary_search(plan.begin(), plan.end(), site); };
  for (const SiteId site : changed) {
    if (!is_wanted(site)) *std::find(slots_.begin(), slots_.end(), site) = SiteId();
  }
  for (const SiteId site : changed) {
    if (!is_wanted(site)) continue;
    auto free = std::find(slots_.begin(), slots_.end(), SiteId());
    if (free == slots_.end()) {
      free = slots_.emplace(free);
      loss_.push_back(0);
      regain_.emplace_back(gain_.size());
    }
    *free = site;
  }
  plan_ = plan;
  list_all_changes(old_slots, std::exchange(is_filled_, true) ? changed : std::vector<SiteId>());
  apply_all_changes();
}

// With no changed sites, this lists every driver, as an empty table needs.
void SwapTable::list_all_changes(const std::vector<SiteId>& old_slots,
                                 const std::vector<SiteId>& changed_sites) {
  parallel_for(
      changes_.size(), [&](std::size_t origin) { list_changes(CellId(origin), old_slots, changed_sites); },
      10 * problem_->instance().pair_count());
}

void SwapTable::apply_all_changes() {
  std::size_t count = 0;
  for (const OriginChange& change : changes_) {
    estimate_ += change.estimate;
    count += change.drivers.size();
    for (const Drivers& drivers : change.drivers) {
      loss_[drivers.slot] += static_cast<double>(drivers.count * (drivers.high - drivers.low)) *
                             (drivers.second_cost - drivers.best_cost);
    }
  }
  blocks_->for_each_run([&](std::size_t first, std::size_t last) { apply_changes(first, last); },
                        2 * count * blocks_->block_count());
}

double SwapTable::list_drivers(CellId origin, const EvTrip& trip, std::span<const Stop> stops,
                               std::vector<Drivers>& list) const {
  const double weight = prices_ != nullptr ? problem_->travel_weight() : 0;
  // A failed trip still travels, so every choice is priced with its travel.
  const double failing = problem_->failure_cost(origin, trip.km) +
                         (weight > 0 ? weight * prices_->direct(trip.destination, origin) : 0);
  const auto cost = [&](const Choice& choice) {
    if (choice.stop == nullptr) return failing;
    if (weight == 0) return 0.0;
    return weight * (prices_->legs.to_site(choice.stop->site, origin) +
                     prices_->legs.from_site(choice.stop->site, trip.destination));
  };
  const float acceptable_km = SiteBlocks::acceptable_below(problem_->rules(), trip.km);
  const auto beats_km = [&](const Choice& choice) {
    if (choice.stop == nullptr) return acceptable_km;
    return static_cast<float>((trip.km + choice.detour_km - tie_km) * (1 - SiteBlocks::float_error));
  };

  double estimate = 0;
  list.clear();
  for_each_band(stops, problem_->rules(), trip.destination, trip.km, trip.share_short, [&](const Band& band) {
    const double best_cost = cost(band.best);
    estimate += trip.count * (band.high - band.low) * best_cost;
    if (weight == 0 && band.second.stop != nullptr) return;  // no one move can make these drivers fail
    const bool is_new = band.best.stop != nullptr && band.best.stop->slot >= existing_count_;
    const Choice& second = is_new ? band.second : band.best;
    list.push_back({trip.destination,
                    static_cast<std::uint32_t>(is_new ? band.best.stop->slot - existing_count_ + 1 : 0),
                    static_cast<float>(band.low), static_cast<float>(band.high), beats_km(band.best),
                    beats_km(second), static_cast<float>(best_cost), static_cast<float>(cost(second)),
                    static_cast<float>(trip.count)});
  });
  return estimate;
}

void SwapTable::list_changes(CellId origin, const std::vector<SiteId>& old_slots,
                             const std::vector<SiteId>& changed_sites) {
  thread_local std::vector<Stop> old_stops, new_stops, changed_stops;
  thread_local std::vector<Drivers> before, after;
  OriginChange& change = changes_[origin];
  change.drivers.clear();
  change.estimate = 0;
  change.highest = 0;
  problem_->stops_from(origin, changed_sites, changed_stops);
  bool has_stops = false;

  for (const EvTrip& trip : (*trips_)[origin]) {
    const auto matters = [&](const Stop& stop) {
      return problem_->rules().accepts(trip.km, stop.from_origin_km, stop.onward_km[trip.destination]);
    };
    if (!changed_sites.empty() && std::none_of(changed_stops.begin(), changed_stops.end(), matters)) continue;
    if (!has_stops) {
      problem_->stops_from(origin, old_slots, old_stops);
      problem_->stops_from(origin, slots_, new_stops);
      has_stops = true;
    }
    before.clear();
    change.estimate += list_drivers(origin, trip, new_stops, after);
    if (!changed_sites.empty()) change.estimate -= list_drivers(origin, trip, old_stops, before);
    const auto [old_first, new_first] =
        std::mismatch(before.begin(), before.end(), after.begin(), after.end());
    const auto [old_last, new_last] = std::mismatch(before.rbegin(), std::make_reverse_iterator(old_first),
                                                    after.rbegin(), std::make_reverse_iterator(new_first));
    change.drivers.insert(change.drivers.end(), new_first, new_last.base());
    for (auto drivers = old_first; drivers != old_last.base(); ++drivers) {
      change.drivers.emplace_back(*drivers).count = -drivers->count;
    }
  }
  for (const Drivers& drivers : change.drivers) change.highest = std::max(change.highest, drivers.high);
}

void SwapTable::apply_changes(std::size_t first_block, std::size_t last_block) {
  thread_local std::vector<std::uint32_t> in_reach;
  const std::size_t rows = regain_.size() + 1;  // the last is the gain
  std::vector<Lanes> sums((last_block - first_block) * rows);
  for (std::size_t origin = 0; origin < changes_.size(); ++origin) {
    const OriginChange& change = changes_[origin];
    in_reach.resize(std::max(in_reach.size(), change.drivers.size() + 1));

    const bool is_flushed = (origin + 1) % origins_per_flush == 0 || origin + 1 == changes_.size();
    for (std::size_t block = first_block; block < last_block; ++block) {
      Lanes* regain = &sums[(block - first_block) * rows];
      if (blocks_->least(block, CellId(origin)).share_short < change.highest) {
        add_savings(*blocks_, block, CellId(origin), change.drivers, prices_ != nullptr ? 1.0F : 0.0F,
                    in_reach.data(), regain[rows - 1], regain);
      }
      for (std::size_t row = 0; row < rows && is_flushed; ++row) {
        flush(regain[row], &(row < regain_.size() ? regain_[row] : gain_)[block * SiteBlocks::width]);
      }
    }
  }
}

std::vector<Move> SwapTable::openings_by_gain() const {
  std::vector<Move> moves;
  for (const SiteId site : blocks_->sites()) moves.push_back({SiteId(), site, -gain_[moves.size()]});
  std::stable_sort(moves.begin(), moves.end(),
                   [](const Move& a, const Move& b) { return a.change < b.change; });
  return moves;
}

void SwapTable::for_each_opening(const PlanLimits& limits, const double& ceiling,
                                 const std::function<void(const Move&)>& visit) const {
  if (limits.count() == plan_.size()) return;
  const std::vector<SiteId>& candidates = blocks_->sites();
  for (std::size_t index = 0; index < candidates.size(); ++index) {
    if (-gain_[index] < ceiling && limits.can_add(plan_, candidates[index])) {
      visit({SiteId(), candidates[index], -gain_[index]});
    }
  }
}

void SwapTable::for_each_move(const PlanLimits& limits, const double& ceiling,
                              const std::function<void(const Move&)>& visit) const {
  for_each_opening(limits, ceiling, visit);
  const std::vector<SiteId>& candidates = blocks_->sites();
  for (std::size_t slot = 1; slot < loss_.size(); ++slot) {
    const SiteId out = slots_[existing_count_ + slot - 1];
    if (!out.valid()) continue;
    const Plan rest = swapped(plan_, out, SiteId());
    if (loss_[slot] < ceiling && limits.is_complete(rest)) visit({out, SiteId(), loss_[slot]});
    for (std::size_t index = 0; index < candidates.size(); ++index) {
      const double change = loss_[slot] - gain_[index] - regain_[slot][index];
      if (change < ceiling && candidates[index] != out && limits.can_add(rest, candidates[index])) {
        visit({out, candidates[index], change});
      }
    }
  }
}

}  // namespace evsite
