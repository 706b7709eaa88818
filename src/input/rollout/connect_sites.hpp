#pragma once

#include "input/rollout/read_substations.hpp"
#include "siting/listed_site.hpp"

namespace evsite {

/// Gives each site the substation that it names, else the one whose area holds it, else the nearest.
Grid connect_sites(const SubstationList& list, const std::vector<ListedSite>& sites, const LocalPlane& plane,
                   Journal& journal);

}  // namespace evsite
