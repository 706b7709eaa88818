// A programme that is being changed on estimates alone.
//
// The standards and the budgets bind, so a change at one site is seldom allowed alone: the ports that it adds
// or gives up must be made up elsewhere, year by year. A draft does that greedily, a lot at a time, at
// whichever station loses least by its own estimated worth. Costs, limits and standards are exact throughout.
#pragma once

#include "models/rollout/engine/site_worth.hpp"
#include "models/rollout/engine/solved_programme.hpp"

namespace evsite {

/// A new schedule for one site, which may take the place of another.
struct Proposal {
  /// Invalid for an addition; the schedule's own site for a change of its ports.
  SiteId replaced;
  Schedule schedule;
  std::shared_ptr<const SiteWorth> worth;
  /// As estimated, by rank.
  double gain = 0;
  /// Another open site, which takes the schedule that this one had.
  SiteId partner = {};
};

/// What it is given must outlive it.
class Draft {
 public:
  /// `worths` are in step with the programme.
  Draft(const YearSamples& samples, Programme programme,
        std::vector<std::shared_ptr<const SiteWorth>> worths);

  const YearSamples& samples() const { return samples_; }
  /// In no order, and with the schedules that were emptied.
  const Programme& schedules() const { return schedules_; }
  const YearAccount& account(std::size_t year) const { return accounts_[year]; }
  const SiteWorth& worth(std::size_t index) const { return *worths_[index]; }
  std::optional<std::size_t> index_of(SiteId site) const;
  /// Of other ports at one site in one year.
  Merit change_of(std::size_t index, std::size_t year, int ports) const;

  /// Whether two new sites could each take the other's schedule.
  bool can_exchange(std::size_t first, std::size_t second) const;

  /// Makes the change, and lets the other stations make up for it. If that breaks a limit, or is estimated to
  /// gain no more than `least_gain`, it undoes all and returns false.
  bool adopt(const Proposal& proposal, double least_gain);
  /// A point to go back to.
  std::size_t mark() const { return log_.size(); }
  void undo_to(std::size_t mark);

 private:
  struct Edit {
    std::size_t index;
    std::size_t year;
    int old_ports;
  };
  /// So many ports in a year, and in the years before or after it that would else make the schedule fall.
  struct Step {
    std::size_t index;
    std::size_t first_year;
    std::size_t last_year;
    int ports;
  };

  Merit set(std::size_t index, std::size_t year, int ports);
  std::optional<Step> step_at(std::size_t index, std::size_t year, int more) const;
  std::optional<Step> best_step(std::size_t year, int more, std::size_t fixed) const;
  Merit make_up(std::size_t year, int ports_before, std::size_t fixed);

  const YearSamples& samples_;
  const RolloutProblem& problem_;
  Programme schedules_;
  std::vector<std::shared_ptr<const SiteWorth>> worths_;
  std::vector<YearAccount> accounts_;
  std::vector<Edit> log_;
};

}  // namespace evsite
