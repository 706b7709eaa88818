#include "table/trip_list.hpp"

#include <cmath>

#include "core/error.hpp"

namespace evsite {

void TripList::add_matrix(std::span<const double> trips, const std::vector<std::string>& zone_ids) {
  std::vector<std::uint32_t> positions;
  for (const std::string& id : zone_ids) positions.push_back(position_of(id));
  for (std::size_t index = 0; index < trips.size(); ++index) {
    const Entry entry{positions[index / positions.size()], positions[index % positions.size()], trips[index]};
    if (!std::isfinite(entry.trips) || entry.trips < 0)
      fail("{} has {} trips from zone {} to zone {}. Correct it.", label, entry.trips, ids[entry.origin],
           ids[entry.destination]);
    if (entry.trips > 0) entries.push_back(entry);
  }
}

std::vector<std::string> TripList::counted_ids(std::size_t count) {
  std::vector<std::string> counted;
  while (counted.size() < count) counted.push_back(std::to_string(counted.size() + 1));
  return counted;
}

}  // namespace evsite
