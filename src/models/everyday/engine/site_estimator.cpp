#include "models/everyday/engine/site_estimator.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cmath>
#include <numbers>

#include "core/simd.hpp"

namespace evsite {
namespace {

constexpr std::size_t lanes = PairSample::lanes;
constexpr double most_scale = 1e30;
constexpr float most_odds = 1e36F;
constexpr double widest_shift = 30;

/// To six digits, for 1 and above; unlike the library's, it fits in a vector loop.
inline float quick_log(float value) {
  constexpr std::int32_t root_of_half = 0x3f3504f3;
  const std::int32_t exponent = (std::bit_cast<std::int32_t>(value) - root_of_half) >> 23;
  const auto mantissa = std::bit_cast<float>(std::bit_cast<std::int32_t>(value) - exponent * (1 << 23));
  const float t = (mantissa - 1) / (mantissa + 1);
  const float square = t * t;
  return static_cast<float>(exponent) * std::numbers::ln2_v<float> +
         t * (2 + square * (2.0F / 3 + square * (0.4F + square * (2.0F / 7))));
}

StationResponse sum_response(const PairSample::RoughDecays& decays, const float* scales, const float* wanted,
                             const float* weighted, const float* relief, float factor) {
  const float* decay = decays.values.data();
  std::array<float, lanes> benefit{};
  std::array<float, lanes> charges{};
  std::array<float, lanes> benefit_slope{};
  std::array<float, lanes> charges_slope{};
  for (const std::size_t start : decays.used_runs) {
#pragma omp simd
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const std::size_t pair = start + lane;
      const float product = decay[pair] * scales[pair] * factor;
      const float odds = product < most_odds ? product : most_odds;
      const float rest = 1 / (1 + odds);
      const float share = odds * rest;
      benefit[lane] += weighted[pair] * quick_log(1 + odds) + relief[pair] * share;
      charges[lane] += wanted[pair] * share;
      benefit_slope[lane] += share * (weighted[pair] + relief[pair] * rest);
      charges_slope[lane] += wanted[pair] * share * rest;
    }
  }
  StationResponse response{0, 0, 0, 0, 0};
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    response.benefit += benefit[lane];
    response.charges += charges[lane];
    response.benefit_slope += benefit_slope[lane];
    response.elasticity += charges_slope[lane];
  }
  response.elasticity =
      std::max(least_elasticity, response.elasticity / std::max(response.charges, no_charges));
  return response;
}

}  // namespace

SiteEstimator::SiteEstimator(const PairSample& sample, double log_pull)
    : sample_(sample),
      log_pull_(log_pull),
      scales_(sample.size()),
      wanted_(sample.wanted().begin(), sample.wanted().end()),
      weighted_(sample.weighted().begin(), sample.weighted().end()),
      relief_(sample.size()) {}

SiteEstimator::SiteEstimator(const PairSample& sample, const Stations& stations, double log_pull)
    : SiteEstimator(sample, log_pull) {
  std::vector<double> totals(sample.size(), 1);
  for (const OpenStation& station : stations) {
    const double pull = sample.demand().rules.size_of(station) * std::exp(sample.demand().rules.log_pull());
    const std::vector<float>& decay = sample.rough_decay(station.site).values;
    for (std::size_t pair = 0; pair < totals.size(); ++pair) totals[pair] += pull * decay[pair];
  }
  const double pull = std::exp(log_pull);
  for (std::size_t pair = 0; pair < totals.size(); ++pair)
    scales_[pair] = static_cast<float>(std::min(pull / totals[pair], most_scale));
}

SiteEstimator::SiteEstimator(const SampledPlan& plan, std::optional<std::size_t> slot, double log_pull)
    : SiteEstimator(plan.sample(), log_pull) {
  assert(plan.external_costs_.size() == scales_.size());
  const double pull = std::exp(log_pull);
  const double worth = sample_.demand().charge_worth;
  const double highest_price =
      plan.prices_.empty() ? 0 : std::max(0.0, *std::max_element(plan.prices_.begin(), plan.prices_.end()));
  for (std::size_t pair = 0; pair < scales_.size(); ++pair) {
    const double own = slot ? plan.state_.pulls[*slot] * plan.drivers_.decay(*slot)[pair] : 0;
    const double total = std::max(1.0, plan.drivers_.totals()[pair] - own);
    const double external_cost = plan.external_costs_[pair] - (slot ? own * plan.prices_[*slot] : 0);
    scales_[pair] = static_cast<float>(std::min(pull / total, most_scale));
    relief_[pair] = wanted_[pair] *
                    static_cast<float>(std::clamp(external_cost / total, 0.0, highest_price) + worth / total);
  }
}

void SiteEstimator::open(SiteId site, double log_pull) {
  const double factor = std::exp(std::clamp(log_pull - log_pull_, -widest_shift, widest_shift));
  const std::vector<float>& decay = sample_.rough_decay(site).values;
  for (std::size_t pair = 0; pair < scales_.size(); ++pair)
    scales_[pair] = static_cast<float>(scales_[pair] / (1 + factor * decay[pair] * scales_[pair]));
}

StationResponse SiteEstimator::response_at(SiteId site, double log_pull) const {
  const double shift = std::clamp(log_pull - log_pull_, -widest_shift, widest_shift);
  StationResponse response =
      vectorised<sum_response>(sample_.rough_decay(site), scales_.data(), wanted_.data(), weighted_.data(),
                               relief_.data(), static_cast<float>(std::exp(shift)));
  response.log_pull = log_pull_ + shift;
  return response;
}

}  // namespace evsite
