#pragma once

#include "models/rollout/engine/draft.hpp"
#include "models/rollout/engine/site_likeness.hpp"

namespace evsite {

/// A priced programme's sites, each with its estimated worth, and the changes that seem to pay.
struct Appraisal {
  /// In step with the programme.
  std::vector<std::shared_ptr<const SiteWorth>> worths;
  /// Best first, and some that do not pay.
  std::vector<Proposal> proposals;
};

/// Other ports at the stations that are open. It is cheap: their responses come with the prices.
Appraisal appraise_ports(const SolvedProgramme& solved);
/// Also other opening years, closures, moves to other sites, and new stations. A thorough one tries more.
Appraisal appraise_sites(const SolvedProgramme& solved, SiteLikeness& likeness, bool is_thorough);

}  // namespace evsite
