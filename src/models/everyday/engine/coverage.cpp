#include "models/everyday/engine/coverage.hpp"

#include <algorithm>

namespace evsite {

std::vector<bool> Coverage::cells_near(const Stations& stations) const {
  std::vector<bool> is_near(shares_.size());
  for (const OpenStation& station : stations) {
    for (std::size_t cell = 0; cell < shares_.size(); ++cell)
      is_near[cell] = is_near[cell] || reaches(station.site, cell);
  }
  return is_near;
}

double Coverage::share_near(const Stations& stations) const {
  const std::vector<bool> is_near = cells_near(stations);
  double share = 0;
  for (std::size_t cell = 0; cell < shares_.size(); ++cell) share += is_near[cell] ? shares_[cell] : 0;
  return std::min(share, 1.0);
}

}  // namespace evsite
