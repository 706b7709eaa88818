#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace evsite {

/// Distances that differ by less than this, 1 mm, are equal.
inline constexpr double tie_km = 1e-6;

/// How full the batteries are when trips begin: the paper's G.
class ChargeDistribution {
 public:
  /// "constant", "uniform", "increasing", "triangular" or "beta:A,B". Nothing for any other text.
  static std::optional<ChargeDistribution> named(std::string_view name);

  struct Level {
    double charge = 0;       // 0 to 1
    double share_below = 0;  // cumulative
  };
  /// Straight lines between levels, which ascend and end with a share of 1.
  static ChargeDistribution surveyed(std::vector<Level> levels);

  /// The share of vehicles that can drive no farther than `km`.
  double share_within(double km, double full_range_km) const;

 private:
  enum class Shape { constant, uniform, increasing, triangular, beta, surveyed };

  Shape shape_ = Shape::uniform;
  double beta_a_ = 1;
  double beta_b_ = 1;
  std::vector<Level> levels_;
};

}  // namespace evsite
