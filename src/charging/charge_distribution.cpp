#include "charging/charge_distribution.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>

#include "core/text.hpp"

namespace evsite {

std::optional<ChargeDistribution> ChargeDistribution::named(std::string_view name) {
  const std::string text = lower(trim(name));
  ChargeDistribution distribution;
  if (text == "constant") {
    distribution.shape_ = Shape::constant;
  } else if (text == "increasing") {
    distribution.shape_ = Shape::increasing;
  } else if (text == "triangular") {
    distribution.shape_ = Shape::triangular;
  } else if (text != "uniform") {
    const auto parts = split(text, ":,");
    if (parts.size() != 3 || parts[0] != "beta") return std::nullopt;
    distribution.shape_ = Shape::beta;
    distribution.beta_a_ = to_number(parts[1]).value_or(0);
    distribution.beta_b_ = to_number(parts[2]).value_or(0);
    const auto [least, most] = std::minmax(distribution.beta_a_, distribution.beta_b_);
    if (least < 0.001 || most > 1000) return std::nullopt;
  }
  return distribution;
}

ChargeDistribution ChargeDistribution::surveyed(std::vector<Level> levels) {
  ChargeDistribution distribution;
  distribution.shape_ = Shape::surveyed;
  distribution.levels_ = std::move(levels);
  return distribution;
}

double ChargeDistribution::share_within(double km, double full_range_km) const {
  const double charge = std::min(km / full_range_km, 1.0);
  switch (shape_) {
    case Shape::constant:
      return km >= full_range_km / 2 - tie_km ? 1 : 0;
    case Shape::uniform:
      return charge;
    case Shape::increasing:
      return charge * charge;
    case Shape::triangular:
      return charge < 0.5 ? 2 * charge * charge : 4 * charge - 2 * charge * charge - 1;
    case Shape::beta: {
      namespace policies = boost::math::policies;
      return boost::math::ibeta(beta_a_, beta_b_, charge,
                                policies::make_policy(policies::promote_double<false>()));
    }
    case Shape::surveyed:
      break;
  }
  const auto above = std::partition_point(levels_.begin(), levels_.end(),
                                          [&](const Level& level) { return level.charge <= charge; });
  if (above == levels_.end()) return 1;
  const Level below = above == levels_.begin() ? Level{} : *(above - 1);
  return below.share_below +
         (above->share_below - below.share_below) * (charge - below.charge) / (above->charge - below.charge);
}

}  // namespace evsite
