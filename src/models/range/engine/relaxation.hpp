#pragma once

#include <memory>
#include <vector>

#include "models/range/engine/site_blocks.hpp"
#include "siting/plan_limits.hpp"

namespace evsite {

/// What is bounded: failed km as they are, or the failures' part of the objective.
enum class Measure { failed_km, failure_cost };

/// The Lagrangian relaxation of the failures. Give each trip a level L, at most the share that fails today.
/// Under any plan the share that fails is at least
///   L - sum over open, acceptable sites of max(0, L - share that cannot reach the site).
/// Summed over trips, that is a constant less one saving for each open site, so the largest savings that the
/// limits allow give a bound.
class Relaxation {
 public:
  /// The levels start from the plan. The problem must outlive it.
  Relaxation(const Problem& problem, Measure measure, std::shared_ptr<const SiteBlocks> blocks,
             const Plan& good_plan);

  /// That plan's failures.
  double first_value() const { return first_value_; }
  /// They must outlive it.
  void take_limits(const PlanLimits& limits);
  /// Steps from the best levels along the direction, and returns the bound there.
  double bound_after(double step);
  /// Blends the last subgradient into the direction, and returns the direction's squared length.
  double turn(bool keep_levels, float blend);
  /// Makes the next steps quicker. A site that would lift the bound above `ceiling` if it had to be open is
  /// in no better plan, so the bound holds without it.
  void tidy(double ceiling);

  /// The sites that are not ruled out, those that were lately nearest to opening first.
  std::vector<SiteId> promising_sites() const;
  /// Those that opened lately, the most often first.
  std::vector<SiteId> favoured_sites() const;

  /// A trip, as the vector loop needs it.
  struct Client {
    CellId destination;
    float acceptable_km;
    float weight;
    float level;
  };

 private:
  struct ClientState {
    float highest_level;
    float best_level;
    float direction;
    /// How far its level moves, beside the others'.
    float scale;
  };
  struct Origin {
    /// Roughly by level, highest first, so that a far site need look only at the first few.
    std::vector<Client> clients;
    std::vector<ClientState> states;
    /// For each run of clients, the highest level from there on.
    std::vector<float> highest_onward;
    double weighted_levels = 0;
    double squared_direction = 0;

    /// How many of the first clients hold all whose level is above `share`.
    std::size_t count_above(float share) const;
    void move_levels(float step);
    void sort_by_level();
  };
  struct Opened {
    std::size_t index;
    float part;
  };

  double start_origin(CellId index, Measure measure, const Plan& plan);
  void for_each_origin(const std::function<void(CellId)>& work) const;
  double open_best(const std::vector<double>& savings);
  void judge_sites(const std::vector<double>& savings, double bound);
  void turn_origin(CellId index, bool keep_levels, float blend);

  const Problem& problem_;
  const PlanLimits* limits_ = nullptr;
  std::shared_ptr<const SiteBlocks> all_blocks_;
  std::shared_ptr<const SiteBlocks> blocks_;
  std::vector<Origin> origins_;
  double first_value_ = 0;
  std::vector<Opened> opened_;
  /// By site: the highest bound on the plans that hold it; how far it has lately been from opening; and,
  /// below zero, how often it has lately opened.
  std::vector<double> bounds_if_open_;
  std::vector<double> handicaps_;
  std::vector<double> favour_;
};

}  // namespace evsite
