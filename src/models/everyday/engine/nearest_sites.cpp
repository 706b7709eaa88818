#include "models/everyday/engine/nearest_sites.hpp"

#include <algorithm>
#include <cmath>

namespace evsite {

std::vector<SiteId> nearest_sites(const TravelTimes& times, SiteId site, std::span<const SiteId> choices,
                                  std::size_t count) {
  constexpr std::size_t landmark_count = 16;
  const SitingInstance::Legs& legs = times.legs;
  const std::size_t cells = legs.to_site.columns();
  std::vector<std::pair<double, SiteId>> gaps;
  for (const SiteId other : choices) {
    double gap = 0;
    for (std::size_t cell = 0; cell < cells; cell += 1 + cells / landmark_count) {
      const double apart = legs.to_site(site, cell) + legs.from_site(site, cell) - legs.to_site(other, cell) -
                           legs.from_site(other, cell);
      gap += std::isfinite(apart) ? std::abs(apart) : 0;
    }
    gaps.emplace_back(gap, other);
  }
  std::vector<SiteId> nearest(std::min(count, gaps.size()));
  std::partial_sort(gaps.begin(), gaps.begin() + std::ssize(nearest), gaps.end());
  for (std::size_t index = 0; index < nearest.size(); ++index) nearest[index] = gaps[index].second;
  return nearest;
}

}  // namespace evsite
