#pragma once

#include "options/settings.hpp"

namespace evsite {

/// Candidates first, then the existing stations, then any of --plan.
struct PlacedSites {
  std::vector<ListedSite> listed;
  std::vector<Site> sites;
  std::size_t candidate_count = 0;
  std::vector<SiteId> existing;
  Plan given_plan;
};

/// Reads or picks the sites and joins each to the network, cutting roads where it must.
PlacedSites load_sites(const SiteSettings& settings, Roads& roads, const ReadContext& context);

}  // namespace evsite
