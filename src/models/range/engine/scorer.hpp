#pragma once

#include <memory>
#include <optional>
#include <span>

#include "core/journal.hpp"
#include "models/range/engine/allocation.hpp"

namespace evsite {

/// A plan's exact result: who charges where, and the traffic at equilibrium.
struct Score {
  Plan plan;
  Allocation allocation;
  Equilibrium traffic;
  double objective = 0;
};

/// The hours that one more trip adds to all travel, for each leg. Pairs of cells are (destination, origin).
struct MarginalHours {
  SitingInstance::Legs legs;
  Matrix<double> direct;
};

/// Scores plans exactly. It keeps its solver, so that each solve starts from the last one, across scenarios
/// too.
class Scorer {
 public:
  /// Without a gap it takes a default, which it gives up on a network too overloaded to reach it in good
  /// time.
  Scorer(const SitingInstance& instance, SolverKind solver, std::optional<double> gap, Journal& journal);

  double target_gap() const { return target_gap_; }

  Score score(const Problem& problem, const Plan& plan);
  /// For many plans on a small network, where threads do more good across plans than within one.
  std::vector<Score> score_all(const Problem& problem, std::span<const Plan> plans);
  /// The traffic with no station at all.
  Equilibrium assign();

  /// Measures the marginal hours around a scored plan, with one more equilibrium.
  void price_at(const Score& score);
  /// From the last price_at; null before the first.
  const MarginalHours* prices() const { return prices_ ? &*prices_ : nullptr; }

  /// A rough count of the steps in one round of a solve.
  std::size_t solve_size() const;
  /// How many plans score_all works on at once.
  std::size_t batch_size() const;

 private:
  Score score_with(EquilibriumSolver& solver, const Problem& problem, const Plan& plan);
  Equilibrium solve(EquilibriumSolver& solver, NodeTrips trips, double gap);

  const SitingInstance* instance_;

  double target_gap_;
  /// The target, or the gap that was settled for.
  double gap_;
  bool may_settle_;
  Journal* journal_;
  std::vector<std::unique_ptr<EquilibriumSolver>> solvers_;
  std::optional<MarginalHours> prices_;
};

}  // namespace evsite
