#pragma once

#include <array>
#include <vector>

#include "models/range/engine/problem.hpp"
#include "models/range/engine/scorer.hpp"

namespace evsite {

/// The candidates in blocks of near neighbours, laid out for vector loops: one trip against a whole block.
/// Single precision serves because the blocks only screen; what is reported is worked out in double.
class SiteBlocks {
 public:
  static constexpr std::size_t width = 32;
  /// A few units in the last place of a float: the margin by which comparisons of lengths allow for rounding.
  static constexpr double float_error = 4e-7;
  using Lanes = std::array<float, width>;

  struct alignas(64) Outbound {
    Lanes km;
    Lanes share_short;
    Lanes price;
  };
  struct alignas(64) Inbound {
    Lanes lanes;
  };
  /// The least values in a block, by which most blocks are ruled out without a look inside.
  struct Least {
    float outbound_km;
    float share_short;
  };

  /// Prices are in units of the objective, and zero without `prices`.
  SiteBlocks(const Problem& problem, const std::vector<SiteId>& candidates, const MarginalHours* prices);

  std::size_t block_count() const { return outbound_.rows(); }
  /// The site in each lane of each block, with no gaps but at the end.
  const std::vector<SiteId>& sites() const { return sites_; }
  const Outbound& outbound(std::size_t block, CellId origin) const { return outbound_(block, origin); }
  const Least& least(std::size_t block, CellId origin) const { return least_(block, origin); }
  /// Km by destination; infinite where a full battery would not finish the trip.
  const Inbound* inbound(std::size_t block) const { return inbound_.row(block).data(); }
  /// Only if it was given prices.
  const Inbound* inbound_prices(std::size_t block) const { return inbound_prices_.row(block).data(); }
  const float* least_inbound_km(std::size_t block) const { return least_inbound_km_.row(block).data(); }

  /// A length of journey by way of a station that every acceptable one stays under, rounding allowed for.
  static float acceptable_below(const DriverRules& rules, double trip_km);

  /// Calls `body(first, last)` in parallel for runs of blocks.
  void for_each_run(const std::function<void(std::size_t, std::size_t)>& body, std::size_t total_steps) const;

 private:
  void fill(std::size_t block, const Problem& problem, const MarginalHours* prices);

  std::vector<SiteId> sites_;
  Matrix<Outbound> outbound_;
  Matrix<Inbound> inbound_;
  Matrix<Inbound> inbound_prices_;
  Matrix<Least> least_;
  Matrix<float> least_inbound_km_;
};

}  // namespace evsite
