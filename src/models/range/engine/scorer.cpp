#include "models/range/engine/scorer.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "core/parallel.hpp"

namespace evsite {
namespace {

constexpr double demand_growth = 0.01;
constexpr std::size_t small_solve_size = 200'000;

/// m = u + (u+ - u) / growth, which holds because the Hessian of the equilibrium's value is symmetric.
void extrapolate(Matrix<double>& hours, const Matrix<double>& grown_hours) {
  for (std::size_t index = 0; index < hours.rows() * hours.columns(); ++index) {
    double& value = hours.data()[index];
    value = value < infinity ? value + (grown_hours.data()[index] - value) / demand_growth : 0;
  }
}

/// The travel time that stations add is a small difference of two large totals, so the gap must be tight.
/// docs/speed.md has the measurements.
double default_gap(SolverKind solver, const SitingInstance& instance) {
  constexpr std::size_t cheap_pair_count = 100'000;
  if (solver == SolverKind::frank_wolfe) return 1e-4;
  return instance.pair_count() < cheap_pair_count ? 1e-10 : 1e-8;
}

}  // namespace

Scorer::Scorer(const SitingInstance& instance, SolverKind solver, std::optional<double> gap, Journal& journal)
    : instance_(&instance),
      target_gap_(gap.value_or(default_gap(solver, instance))),
      gap_(target_gap_),
      may_settle_(!gap && solver != SolverKind::frank_wolfe),
      journal_(&journal) {
  // Measured on cities: an origin's routes cover a part of the links, and each pair has a route or two.
  const double route_bytes =
      std::min(5.0 * static_cast<double>(solve_size()), 2500.0 * static_cast<double>(instance.pair_count())) +
      250.0 * static_cast<double>(instance.pair_count());
  limits::require_memory(route_bytes, "The routes between zones", "Lower --zone-count, or use --boundary.");
  solvers_.push_back(make_solver(solver, instance.router().hierarchy()));
}

std::size_t Scorer::solve_size() const {
  return instance_->cell_count() * instance_->router().graph().link_count();
}

std::size_t Scorer::batch_size() const {
  return solve_size() < small_solve_size ? 4 : 1;
}

Equilibrium Scorer::solve(EquilibriumSolver& solver, NodeTrips trips, double gap) {
  if (solve_size() < small_solve_size)
    return solver.solve(std::move(trips), gap, [](int, double) { return true; });
  // A real peak hour is well under way by then; a day's trips squeezed into one would take many minutes more.
  constexpr int rounds_of_grace = 30;
  constexpr double hopeless_gap = 1e-3;
  Equilibrium traffic = solver.solve(std::move(trips), gap, [this](int round, double reached) {
    journal_->progress(fmt::format("round {}, gap {:.0e}", round, reached));
    return !(may_settle_ && round >= rounds_of_grace && reached > hopeless_gap);
  });
  if (may_settle_ && traffic.relative_gap > gap) gap_ = 1.5 * traffic.relative_gap;
  return traffic;
}

Score Scorer::score_with(EquilibriumSolver& solver, const Problem& problem, const Plan& plan) {
  Score score{plan, allocate(problem, plan), {}, 0};
  score.traffic = solve(solver, road_trips(*instance_, &score.allocation), gap_);
  score.objective =
      score.allocation.total.failure_cost + problem.travel_weight() * score.traffic.travel_hours;
  return score;
}

Score Scorer::score(const Problem& problem, const Plan& plan) {
  return score_with(*solvers_[0], problem, plan);
}

std::vector<Score> Scorer::score_all(const Problem& problem, std::span<const Plan> plans) {
  const std::size_t lanes = std::min(batch_size(), plans.size());
  while (solvers_.size() < lanes) solvers_.push_back(solvers_[0]->clone());
  std::vector<Score> scores(plans.size());
  parallel_for(lanes, [&](std::size_t lane) {
    for (std::size_t index = lane; index < plans.size(); index += lanes) {
      scores[index] = score_with(*solvers_[lane], problem, plans[index]);
    }
  });
  return scores;
}

Equilibrium Scorer::assign() {
  return solve(*solvers_[0], road_trips(*instance_, nullptr), gap_);
}

void Scorer::price_at(const Score& score) {
  const auto costs_under = [&](const std::vector<double>& link_hours) {
    const auto& cells = instance_->cell_nodes();
    return MarginalHours{instance_->legs(link_hours),
                         instance_->router().costs_by_target(cells, cells, link_hours)};
  };
  std::vector<double> grown_hours = score.traffic.link_hours;
  if (gap_ < 1e-4) {  // a looser solve's error would swamp the difference
    NodeTrips trips = road_trips(*instance_, &score.allocation);
    for (OriginTrips& from : trips) {
      for (Destination& to : from.destinations) to.trips *= 1 + demand_growth;
    }
    grown_hours = solve(*solvers_[0], std::move(trips), std::max(gap_, 1e-7)).link_hours;
  }
  prices_ = costs_under(score.traffic.link_hours);
  const MarginalHours grown = costs_under(grown_hours);
  extrapolate(prices_->legs.to_site, grown.legs.to_site);
  extrapolate(prices_->legs.from_site, grown.legs.from_site);
  extrapolate(prices_->direct, grown.direct);
}

}  // namespace evsite
