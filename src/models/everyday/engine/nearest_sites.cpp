#include "models/everyday/engine/nearest_sites.hpp"

#include <algorithm>
#include <cmath>

namespace evsite {

std::vector<SiteId> nearest_sites(const TravelTimes& times, SiteId site, std::span<const SiteId> choices,
                                  std::size_t count) {
  const Matrix<double>& hours = times.landmark_hours;
  std::vector<std::pair<double, SiteId>> gaps;
  for (const SiteId other : choices) {
    double gap = 0;
    for (std::size_t mark = 0; mark < hours.columns(); ++mark) {
      const double apart = hours(site, mark) - hours(other, mark);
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
