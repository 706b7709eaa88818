#include "models/rollout/missed_standards.hpp"

#include <algorithm>

namespace evsite {
namespace {

/// What stops the smallest step that would lessen a year's shortfall: a port more, or a station more.
std::string cause_in(std::size_t year, bool is_access, const RolloutScenario& scenario,
                     const RolloutProblem& problem, const Programme& programme) {
  const std::vector<YearAccount> accounts = accounts_of(problem, programme);
  const YearAccount& now = accounts[year];
  std::vector<std::string> causes;
  const auto weigh = [&](const Schedule& schedule) {
    const BuildSite& site = problem.sites[schedule.site];
    const int ports = std::max(schedule.ports[year] + 1, site.station.least_ports);
    if (ports > site.station.most_ports ||
        (is_access &&
         now.with(schedule.site, schedule.ports[year], ports).access_share <= now.totals().access_share))
      return;
    std::string cause = problem.count && !site.is_open(schedule.ports.back()) ? "stations" : "";
    for (std::size_t later = year; later < accounts.size() && cause.empty() && schedule.ports[later] < ports;
         ++later) {
      const YearAccount& account = accounts[later];
      if (account.ports_connectable(schedule.site) < ports - schedule.ports[later])
        cause = "grid";
      else if (account.ports_affordable(account.with(schedule.site, schedule.ports[later], ports)) < 0)
        cause = problem.years[later].budget == scenario.everyday.budget ? "budget" : "yearly-budget";
    }
    causes.push_back(cause);
  };
  for (const Schedule& schedule : programme) weigh(schedule);
  for (const SiteId site : problem.usable) {
    if (problem.has_room(programme, site)) weigh(problem.nothing_at(site));
  }
  // Money that would buy a step anywhere is the nearest remedy.
  for (const char* cause : {"yearly-budget", "budget", "grid", "stations"}) {
    if (std::find(causes.begin(), causes.end(), cause) != causes.end()) return cause;
  }
  return "candidates";
}

}  // namespace

std::vector<MissedStandard> missed_standards(const RolloutScenario& scenario, const RolloutProblem& problem,
                                             const Programme& programme, const ProgrammeScore& score,
                                             bool is_given) {
  std::vector<MissedStandard> missed;
  for (const bool is_access : {false, true}) {
    for (std::size_t year = 0; year < score.years.size(); ++year) {
      if ((is_access ? score.years[year].access_shortfall : score.years[year].fill_shortfall) == 0) continue;
      const MissedStandard own{is_access ? "access-share" : "max-fill",
                               {},
                               is_given ? "plan" : cause_in(year, is_access, scenario, problem, programme)};
      auto known = std::find_if(missed.begin(), missed.end(), [&](const MissedStandard& some) {
        return some.standard == own.standard && some.cause == own.cause;
      });
      if (known == missed.end()) known = missed.insert(known, own);
      known->years.push_back(scenario.years[year]);
    }
  }
  return missed;
}

}  // namespace evsite
