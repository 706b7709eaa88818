// The best schedule for one site, with the rest of a programme as it stands.
//
// In each year, each number of ports is worth the site's own estimated yield, less its costs, and what the
// other stations gain or lose in making up for it. That last is read from a market of their best lots, so the
// years can be judged apart. The best path through the years that never falls is then found by dynamic
// programming.
#pragma once

#include "models/rollout/engine/draft.hpp"

namespace evsite {

/// The draft must outlive it, unchanged. Threads may share it, each with a worth of its own.
class Scheduler {
 public:
  explicit Scheduler(const Draft& draft);

  enum class Freedom {
    /// A lot more or fewer than now, in the years in which the site is open.
    resize,
    /// That, or another opening year, or none.
    retime,
    any,
    /// Any that opens the site at all.
    must_open
  };
  /// For the worth's site, in place of the draft's schedule of that index if one is given.
  Proposal propose(std::shared_ptr<const SiteWorth> worth, std::optional<std::size_t> replaced,
                   Freedom freedom) const;

 private:
  struct Offer {
    std::size_t index;
    int ports;
    double gain_a_port;
  };
  /// The lots that the open stations would take and give up in a year, best first.
  struct Market {
    std::vector<Offer> takes;
    std::vector<Offer> gives;
  };
  struct Trade {
    int ports = 0;
    double gain = 0;
  };

  std::vector<Offer> offers_in(std::size_t year, int sign) const;
  Trade trade(std::size_t year, int ports, std::optional<std::size_t> without,
              std::optional<std::size_t> substation = {}) const;
  std::vector<int> levels_for(SiteId site, std::optional<std::size_t> replaced) const;
  double rank_with(const YearAccount& rest, std::size_t year, SiteId site, int ports,
                   std::optional<std::size_t> replaced) const;

  const Draft& draft_;
  const RolloutProblem& problem_;
  std::vector<Market> markets_;
};

}  // namespace evsite
