#include "result/class_reading.hpp"

#include <algorithm>
#include <map>

namespace evsite {

std::vector<ClassReading> readings_by_type(const RoadNetwork& network) {
  std::map<RoadType, ClassReading> by_type;
  std::map<std::pair<RoadType, std::string_view>, double> km_of_name;
  std::map<RoadType, double> longest_km;
  for (const Road& road : network.roads) {
    ClassReading& reading = by_type[road.type];
    reading.code = name_of(reading.type = road.type);
    reading.km += road.length_km;
    reading.basis = road.is_type_inferred ? "a guess" : "its code";
    const double km = km_of_name[{road.type, road.name}] += road.name.empty() ? 0 : road.length_km;
    if (km > longest_km[road.type])
      std::tie(longest_km[road.type], reading.sample_name) = std::pair(km, road.name);
  }
  std::vector<ClassReading> readings;
  for (const auto& entry : by_type) readings.push_back(entry.second);
  return readings;
}

}  // namespace evsite
