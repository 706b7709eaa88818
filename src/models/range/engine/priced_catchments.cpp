#include <algorithm>
#include <iterator>
#include <utility>

#include "core/simd.hpp"
#include "models/range/engine/catchments.hpp"

namespace evsite {
namespace {

using Lanes = SiteBlocks::Lanes;

/// A band of drivers, as the vector loop needs it. Lengths are of the whole journey by way of a station.
struct Drivers {
  CellId destination;
  /// The row of their station in the tables; 0 if they fail or use an existing one.
  std::uint32_t slot;
  /// The quantiles of charge between which they lie.
  float low;
  float high;
  /// A journey shorter than this wins them from their station, or from their second choice.
  float beats_best_km;
  float longest_km;
  /// What one of them adds to the objective at each of those choices.
  float best_cost;
  float second_cost;
  /// The trip's EVs an hour; below zero to take them out of the table.
  float count;
  bool operator==(const Drivers&) const = default;
};

/// A site gains where it beats the drivers' station, and regains as far as it makes up for that station's
/// closing.
void add_band_savings(const SiteBlocks& blocks, std::size_t block, CellId origin,
                      std::span<const Drivers> all_drivers, std::uint32_t* scratch, Lanes* __restrict rows) {
  const auto in_reach = entries_in_reach(blocks, block, origin, all_drivers, scratch);
  if (in_reach.empty()) return;
  const SiteBlocks::Outbound out = blocks.outbound(block, origin);
  const SiteBlocks::Inbound* inbound = blocks.inbound(block);
  const SiteBlocks::Inbound* inbound_prices = blocks.inbound_prices(block);
  Lanes gain = rows[0];
  for (const std::uint32_t index : in_reach) {
    const Drivers drivers = all_drivers[index];
    const Lanes& in_km = inbound[drivers.destination].lanes;
    const Lanes& in_price = inbound_prices[drivers.destination].lanes;
    Lanes& regain = rows[drivers.slot];
#pragma omp simd
    for (std::size_t lane = 0; lane < SiteBlocks::width; ++lane) {
      const float low = out.share_short[lane] > drivers.low ? out.share_short[lane] : drivers.low;
      const float share = drivers.high > low ? drivers.high - low : 0.0F;
      const float km = out.km[lane] + in_km[lane];
      const float cost = out.price[lane] + in_price[lane];
      const float reached = km < drivers.longest_km ? share * drivers.count : 0.0F;
      const float fallback_cost = km < drivers.beats_best_km ? drivers.best_cost : cost;
      gain[lane] += reached * (fallback_cost - cost);
      regain[lane] += reached * (drivers.second_cost - fallback_cost);
    }
  }
  rows[0] = gain;
}

class PricedCatchments : public Catchments {
 public:
  PricedCatchments(const Problem& problem, const EvTrips& trips, const SiteBlocks& blocks,
                   const MarginalHours& prices)
      : problem_(problem),
        trips_(trips),
        blocks_(blocks),
        prices_(prices),
        existing_(problem.instance().existing()),
        listed_(trips.size()) {}

  void list(CellId origin, const PlanChange& plan, OriginChange& change) override {
    thread_local std::vector<Stop> old_stops, new_stops, changed_stops;
    thread_local std::vector<Drivers> before, after;
    std::vector<Drivers>& listed = listed_[origin];
    listed.clear();
    problem_.stops_from(origin, plan.sites, changed_stops);
    bool has_stops = false;
    for (const EvTrip& trip : trips_[origin]) {
      const auto matters = [&](const Stop& stop) {
        return problem_.rules().accepts(trip.km, stop.from_origin_km, stop.onward_km[trip.destination]);
      };
      if (!plan.is_first && std::none_of(changed_stops.begin(), changed_stops.end(), matters)) continue;
      if (!std::exchange(has_stops, true)) {
        stops_with_existing(origin, plan.old_slots, old_stops);
        stops_with_existing(origin, plan.slots, new_stops);
      }
      change.estimate +=
          list_drivers(origin, trip, new_stops, after) - list_drivers(origin, trip, old_stops, before);
      if (plan.is_first) before.clear();
      const auto [old_first, new_first] =
          std::mismatch(before.begin(), before.end(), after.begin(), after.end());
      const auto [old_last, new_last] = std::mismatch(before.rbegin(), std::make_reverse_iterator(old_first),
                                                      after.rbegin(), std::make_reverse_iterator(new_first));
      listed.insert(listed.end(), new_first, new_last.base());
      for (auto drivers = old_first; drivers != old_last.base(); ++drivers)
        listed.emplace_back(*drivers).count = -drivers->count;
    }
    change.entries = listed.size();
    for (const Drivers& drivers : listed) {
      change.highest = std::max(change.highest, drivers.high);
      change.loss[drivers.slot] += static_cast<double>(drivers.count * (drivers.high - drivers.low)) *
                                   (drivers.second_cost - drivers.best_cost);
    }
  }

  void add_savings(std::size_t block, CellId origin, std::uint32_t* scratch, Lanes* rows) const override {
    vectorised<add_band_savings>(blocks_, block, origin, listed_[origin], scratch, rows);
  }

 private:
  void stops_with_existing(CellId origin, std::span<const SiteId> slots, std::vector<Stop>& stops) const {
    thread_local std::vector<SiteId> sites;
    sites = existing_;
    sites.insert(sites.end(), slots.begin(), slots.end());
    problem_.stops_from(origin, sites, stops);
  }

  /// Returns what they add to the objective.
  double list_drivers(CellId origin, const EvTrip& trip, std::span<const Stop> stops,
                      std::vector<Drivers>& list) const {
    const double weight = problem_.travel_weight();
    // A failed trip still travels, so every choice is priced with its travel.
    const double failing =
        problem_.failure_cost(origin, trip.km) + weight * prices_.direct(trip.destination, origin);
    const auto cost = [&](const Choice& choice) {
      if (choice.stop == nullptr) return failing;
      return weight * (prices_.legs.to_site(choice.stop->site, origin) +
                       prices_.legs.from_site(choice.stop->site, trip.destination));
    };
    const float acceptable_km = SiteBlocks::acceptable_below(problem_.rules(), trip.km);
    const auto beats_km = [&](const Choice& choice) {
      if (choice.stop == nullptr) return acceptable_km;
      return static_cast<float>((trip.km + choice.detour_km - tie_km) * (1 - SiteBlocks::float_error));
    };

    double estimate = 0;
    list.clear();
    for_each_band(stops, problem_.rules(), trip.destination, trip.km, trip.share_short,
                  [&](const Band& band) {
                    const double best_cost = cost(band.best);
                    estimate += trip.count * (band.high - band.low) * best_cost;
                    const bool is_new = band.best.stop != nullptr && band.best.stop->slot >= existing_.size();
                    const Choice& second = is_new ? band.second : band.best;
                    list.push_back(
                        {trip.destination,
                         static_cast<std::uint32_t>(is_new ? band.best.stop->slot - existing_.size() + 1 : 0),
                         static_cast<float>(band.low), static_cast<float>(band.high), beats_km(band.best),
                         beats_km(second), static_cast<float>(best_cost), static_cast<float>(cost(second)),
                         static_cast<float>(trip.count)});
                  });
    return estimate;
  }

  const Problem& problem_;
  const EvTrips& trips_;
  const SiteBlocks& blocks_;
  const MarginalHours& prices_;
  const std::vector<SiteId>& existing_;
  std::vector<std::vector<Drivers>> listed_;
};

}  // namespace

std::unique_ptr<Catchments> priced_catchments(const Problem& problem, const EvTrips& trips,
                                              const SiteBlocks& blocks, const MarginalHours& prices) {
  return std::make_unique<PricedCatchments>(problem, trips, blocks, prices);
}

}  // namespace evsite
