#include "models/range/engine/scorer.hpp"

#include <algorithm>

#include "core/parallel.hpp"

namespace evsite {
namespace {

/// Small enough to be a derivative, and large enough to stand clear of the solver's error.
constexpr double demand_growth = 0.01;
/// Beyond this gap that error would swamp the difference, and below the other it no longer shows.
constexpr double loosest_gap_for_prices = 1e-4;
constexpr double pricing_gap = 1e-7;

/// m = u + (u+ - u) / growth, which holds because the Hessian of the equilibrium's value is symmetric.
void extrapolate(Matrix<double>& hours, const Matrix<double>& grown_hours) {
  for (std::size_t index = 0; index < hours.rows() * hours.columns(); ++index) {
    double& value = hours.data()[index];
    value = value < infinity ? value + (grown_hours.data()[index] - value) / demand_growth : 0;
  }
}

Score with_traffic(const Problem& problem, const Plan& plan,
                   const std::function<Equilibrium(const Allocation&)>& assign) {
  Score score{plan, allocate(problem, plan), {}, 0};
  score.traffic = assign(score.allocation);
  score.objective =
      score.allocation.total.failure_cost + problem.travel_weight() * score.traffic.travel_hours;
  return score;
}

}  // namespace

Score Scorer::score(const Problem& problem, const Plan& plan) {
  return with_traffic(problem, plan, [&](const Allocation& stops) { return assigner_->assign(&stops); });
}

std::vector<Score> Scorer::score_all(const Problem& problem, std::span<const Plan> plans) {
  const std::size_t lanes = std::min(batch_size(), plans.size());
  if (lanes > 0) assigner_->open_lanes(lanes);
  std::vector<Score> scores(plans.size());
  parallel_for(lanes, [&](std::size_t lane) {
    for (std::size_t index = lane; index < plans.size(); index += lanes) {
      scores[index] = with_traffic(problem, plans[index], [&](const Allocation& stops) {
        return assigner_->assign_in_lane(lane, stops);
      });
    }
  });
  return scores;
}

void Scorer::price_at(const SitingInstance& instance, const Score& score, const Pricing& pricing) {
  const auto costs_under = [&](const std::vector<double>& link_hours) {
    const auto& cells = instance.cell_nodes();
    return MarginalHours{instance.legs(link_hours, pricing.sites),
                         instance.router().costs_by_target(cells, cells, link_hours)};
  };
  prices_ = costs_under(score.traffic.link_hours);
  std::optional<MarginalHours> grown;
  if (pricing.counts_delay_to_others && assigner_->gap() < loosest_gap_for_prices) {
    NodeTrips trips = road_trips(instance, &score.allocation);
    for (OriginTrips& from : trips) {
      for (Destination& to : from.destinations) to.trips *= 1 + demand_growth;
    }
    grown =
        costs_under(assigner_->solve(std::move(trips), std::max(assigner_->gap(), pricing_gap)).link_hours);
  }
  const MarginalHours& after = grown ? *grown : *prices_;
  extrapolate(prices_->legs.to_site, after.legs.to_site);
  extrapolate(prices_->legs.from_site, after.legs.from_site);
  extrapolate(prices_->direct, after.direct);
}

}  // namespace evsite
