#pragma once

#include <span>

#include "network/hierarchy/type_odds.hpp"

namespace evsite {

/// What a network shows of the rows of the layer that it was drawn from, alone or in groups such as those
/// that share a code.
class RowEvidence {
 public:
  /// Without routes it is rougher, and several times quicker.
  RowEvidence(const RoadNetwork& network, std::size_t row_count, const ClueWeights& weights, bool has_routes);

  /// 0 for a row that is not in the network.
  double km(std::size_t row) const { return rows_[row].km; }

  /// The mean rank that its odds give it, from 0 for a side street to 5.
  double importance(std::size_t row) const { return rows_[row].importance(); }

  /// The share of the variance of importance, by length, that lies between the groups.
  double explained_by(const std::vector<std::vector<std::size_t>>& groups) const;

  /// For rows that are known to be of one kind, which may be no road for cars at all.
  RoadType type_of_code(std::span<const std::size_t> rows) const;

  /// The same for all of a field's codes together. A publisher would not give two codes to one class, so of
  /// the sizeable codes, one that is plainly more important than another tends to get a higher type.
  std::vector<RoadType> types_of_codes(const std::vector<std::vector<std::size_t>>& codes) const;

  /// For a row that stands alone. It is always a road.
  RoadType type_of_row(std::size_t row) const;

 private:
  /// Each times its length.
  struct Sums {
    double km = 0;
    ByType odds{};
    ByType log_odds{};
    double by_a_motorway = 0;
    double one_way = 0;
    double timed = 0;

    void add(const Sums& other);
    double importance() const;
  };
  Sums sums_of(std::span<const std::size_t> rows) const;
  bool only_crosses(std::span<const std::size_t> rows, const Sums& sums) const;

  std::vector<Sums> rows_;
  double km_ = 0;
  /// For each junction, the row of each arm.
  std::vector<std::vector<std::size_t>> junctions_;
};

}  // namespace evsite
