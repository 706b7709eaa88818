#pragma once

#include <memory>
#include <span>
#include <vector>

#include "models/range/engine/site_blocks.hpp"

namespace evsite {

/// Who uses which station, and so what a change of plan does to a SwapTable. The table's row 0 is the gain of
/// each candidate, and row 1 + slot belongs to the new station in that slot.
class Catchments {
 public:
  struct PlanChange {
    /// A station keeps its slot while it is open; a free slot is invalid.
    std::span<const SiteId> old_slots;
    std::span<const SiteId> slots;
    /// Those that open or close.
    std::span<const SiteId> sites;
    std::span<const SiteId> opened;
    /// The table is empty, so every driver must be listed.
    bool is_first;
  };
  struct OriginChange {
    double estimate = 0;
    /// By row.
    std::vector<double> loss;
    std::size_t entries = 0;
    /// No site beyond the reach of this share of drivers is affected.
    float highest = 0;
  };

  virtual ~Catchments() = default;
  /// Lists the origin's drivers who choose differently, and adds their sums to `change`. Origins may be
  /// worked on at the same time.
  virtual void list(CellId origin, const PlanChange& plan, OriginChange& change) = 0;
  /// Adds what those drivers would save at each site of a block. `scratch` has room for their entries and
  /// one.
  virtual void add_savings(std::size_t block, CellId origin, std::uint32_t* scratch,
                           SiteBlocks::Lanes* rows) const = 0;
};

/// Counts failures alone. The arguments of both must outlive them.
std::unique_ptr<Catchments> failure_catchments(const Problem& problem, const EvTrips& trips,
                                               const SiteBlocks& blocks);
/// Counts travel too, and so must follow every driver to their station.
std::unique_ptr<Catchments> priced_catchments(const Problem& problem, const EvTrips& trips,
                                              const SiteBlocks& blocks, const MarginalHours& prices);

/// Writes the positions of the entries that some site of the block might serve, and returns them.
template <class Entry>
[[gnu::always_inline]] inline std::span<const std::uint32_t> entries_in_reach(
    const SiteBlocks& blocks, std::size_t block, CellId origin, std::span<const Entry> entries,
    std::uint32_t* __restrict positions) {
  const SiteBlocks::Least least = blocks.least(block, origin);
  const float* least_inbound_km = blocks.least_inbound_km(block);
  std::size_t count = 0;
  for (std::uint32_t index = 0; index < entries.size(); ++index) {  // no branch: it would be a coin toss
    const Entry& entry = entries[index];
    positions[count] = index;
    count +=
        static_cast<std::size_t>(least.share_short < entry.high) &
        static_cast<std::size_t>(least.outbound_km + least_inbound_km[entry.destination] < entry.longest_km);
  }
  return {positions, count};
}

}  // namespace evsite
