#pragma once

#include <map>

#include "core/journal.hpp"
#include "core/random.hpp"
#include "models/everyday/engine/site_moves.hpp"

namespace evsite {

// Local search over sites and ports, with the shake that makes it iterated local search (Lourenço, Martin and
// Stützle). The benefit rises with every move that is made, so a descent ends.

/// For some sites, the candidates that were last seen to be their best replacements; under no site, the best
/// additions.
using Shortlists = std::map<SiteId, std::vector<SiteId>>;

/// Improves a plan on a sample. Estimates only choose the moves to try; a move is made once its solved
/// equilibrium is better. What it is given must outlive it.
class Descent {
 public:
  Descent(SampledPlan plan, const PortLimits& limits, Journal& journal, Shortlists shortlists = {});
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;
  ~Descent() = default;

  const SampledPlan& plan() const { return plan_; }
  const Shortlists& shortlists() const { return shortlists_; }
  void go_to(SampledPlan plan);
  /// Sites that every station tries in the next descent.
  void suggest(std::vector<SiteId> sites) { suggested_ = std::move(sites); }

  enum class Reach { shortlists, every_candidate };
  /// Until no move helps.
  void descend(Reach reach);
  /// Moves a few stations at random, whatever it costs.
  void shake(Random& random);
  /// Gives a hub's ports to the other stations: the smallest hub's for rank 0. Where size draws drivers,
  /// fewer and larger hubs may be better though every step towards them is worse. Returns false if there is
  /// no such hub, or no room.
  bool dissolve_hub(std::size_t rank);

 private:
  bool try_plan(Stations stations, double* gain = nullptr);
  bool move_ports();
  bool move_site(std::optional<std::size_t> slot, Reach reach);
  std::vector<SiteId> choices_for(SiteId site);
  const std::vector<SiteId>& neighbours_of(SiteId site);
  std::vector<std::size_t> movable_slots() const;
  std::vector<SiteId> rivals_of(std::size_t slot) const;

  const PortLimits& limits_;
  Journal& journal_;
  SampledPlan plan_;
  std::optional<PortMarket> market_;
  /// Where plans are solved in microseconds, moves are tried that the estimates doubt.
  bool is_small_;
  Shortlists shortlists_;
  Shortlists neighbours_;
  /// By how much a move from one site to another fell short of its estimate when it last failed. Estimates
  /// miss that queues grow faster than their charges, so among many busy stations the same moves would else
  /// be tried and fail again and again.
  std::map<std::pair<SiteId, SiteId>, double> overestimates_;
  std::vector<SiteId> suggested_;
  /// The sites that the last shake took.
  std::vector<SiteId> shaken_;
};

}  // namespace evsite
