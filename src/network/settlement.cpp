#include "network/settlement.hpp"

#include "core/units.hpp"

namespace evsite {
namespace {

constexpr double small_square_m = 250;
constexpr double village_radius_m = 900;
constexpr double country_radius_m = 2500;
constexpr double least_village_km = 0.6;
/// Of road in a square km.
constexpr double most_rural_km = 4;

}  // namespace

Settlement::Settlement(const RoadNetwork& network) {
  std::map<Square, double> km_in;
  for (const Road& road : network.roads) {
    for (std::size_t index = 1; index < road.shape.size() && road.type != RoadType::connector; ++index) {
      const Segment segment{network.plane.flatten(road.shape[index - 1]),
                            network.plane.flatten(road.shape[index])};
      const double metres = distance(segment.start, segment.end);
      const int pieces = 1 + static_cast<int>(metres / small_square_m);
      for (int piece = 0; piece < pieces; ++piece) {
        const Xy at = segment.at((piece + 0.5) / pieces);
        km_in[{std::lround(at.x / metres_per_km), std::lround(at.y / metres_per_km)}] +=
            metres / pieces / metres_per_km;
        if (rank_of(road.type) == 0)
          side_street_km_[{std::lround(at.x / small_square_m), std::lround(at.y / small_square_m)}] +=
              metres / pieces / metres_per_km;
      }
    }
  }
  double total_km = 0;
  for (const auto& square : km_in) total_km += square.second;
  for (const auto& [square, km] : km_in) {
    road_density_ += km * km / total_km;
    rural_share_ += km < most_rural_km ? km / total_km : 0;
  }
}

double Settlement::side_street_km(Xy at, double radius_m) const {
  const auto column = [](double metres) { return std::lround(metres / small_square_m); };
  double km = 0;
  for (auto square = side_street_km_.lower_bound({column(at.x - radius_m), 0L - (1L << 30)});
       square != side_street_km_.end() && square->first.first <= column(at.x + radius_m); ++square) {
    const Xy centre =
        Xy{static_cast<double>(square->first.first), static_cast<double>(square->first.second)} *
        small_square_m;
    km += distance(centre, at) <= radius_m ? square->second : 0;
  }
  return km;
}

bool Settlement::is_village_at(Xy at) const {
  const double own_km = side_street_km(at, village_radius_m);
  return own_km >= least_village_km && side_street_km(at, country_radius_m) < 2 * own_km;
}

}  // namespace evsite
