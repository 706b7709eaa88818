#include "demand/cell_trips.hpp"

#include "demand/gravity.hpp"

namespace evsite {
namespace {

// In the morning peak most trips leave a home and most arrive at work, a school or a shop.
constexpr double share_leaving_homes = 0.75;
// A trip inside a cell, as a share of the distance to the next cell.
constexpr double inner_trip_share = 0.55;

void list_road_trips(const Matrix<double>& trips, const Matrix<double>& km, CellTrips& result) {
  result.table.resize(trips.rows());
  for (std::size_t origin = 0; origin < trips.rows(); ++origin) {
    for (std::size_t destination = 0; destination < trips.columns(); ++destination) {
      const double count = trips(origin, destination);
      if (count == 0) continue;
      if (origin == destination) {
        result.account.inside_zone += count;
      } else if (km(destination, origin) == infinity) {
        result.account.unreachable += count;
      } else {
        result.account.assigned += count;
        result.table[origin].push_back({CellId(destination), count, km(destination, origin)});
      }
    }
  }
}

/// A table does not say which end of a trip is the home, so both kinds of place draw trips.
double trip_share(const ZonePart& part) {
  return 0.6 * part.home_share + 0.4 * part.job_share;
}

Matrix<double> with_inner_trips(const Matrix<double>& km_by_destination) {
  const std::size_t cells = km_by_destination.rows();
  Matrix<double> km(cells, cells);
  for (std::size_t origin = 0; origin < cells; ++origin) {
    double nearest = infinity;
    for (std::size_t destination = 0; destination < cells; ++destination) {
      km(origin, destination) = km_by_destination(destination, origin);
      if (destination != origin) nearest = std::min(nearest, km(origin, destination));
    }
    km(origin, origin) = nearest < infinity ? inner_trip_share * nearest : 1;
  }
  return km;
}

}  // namespace

CellTrips spread_trips(Zoning& zoning, std::span<const ZoneTrips> trips, const Matrix<double>& km) {
  std::vector<std::span<ZonePart>> parts_of(zoning.zones.size());
  for (ZonePart& part : zoning.parts) {
    auto& parts = parts_of[part.zone];
    parts = {parts.empty() ? &part : parts.data(), parts.size() + 1};
  }
  CellTrips result;
  Matrix<double> between_cells(km.rows(), km.rows());
  for (const auto& [origin, destination, count] : trips) {
    result.account.read += count;
    if (!origin.valid() || !destination.valid()) {
      result.account.unmatched += count;
      continue;
    }
    const Zone& from = zoning.zones[origin];
    const Zone& to = zoning.zones[destination];
    for (ZonePart& part : parts_of[origin]) part.trips += count * trip_share(part);
    if (origin == destination) {
      result.account.inside_zone += count;
      continue;
    }
    const double inside = count * from.inside_share * to.inside_share;
    result.outside_boundary += count - inside;
    if (from.is_far || to.is_far) result.account.unreachable += inside;
    for (const ZonePart& start : parts_of[origin]) {
      for (const ZonePart& end : parts_of[destination])
        between_cells(start.cell, end.cell) += count * trip_share(start) * trip_share(end);
    }
  }
  result.account.unmatched += result.outside_boundary;
  list_road_trips(between_cells, km, result);
  return result;
}

CellTrips estimate_trips(Zoning& zoning, std::span<const Activity> activity, double trips_per_resident,
                         std::optional<double> mean_trip_km, const Matrix<double>& km) {
  Activity total;
  for (const ZonePart& part : zoning.parts) {
    total.homes += activity[part.zone].homes * part.home_share;
    total.jobs += activity[part.zone].jobs * part.job_share;
  }
  CellTrips result;
  if (total.homes == 0) return result;
  std::vector<double> leaving(km.rows());
  std::vector<double> arriving(km.rows());
  for (ZonePart& part : zoning.parts) {
    const double by_homes = trips_per_resident * activity[part.zone].homes * part.home_share;
    const double by_jobs = total.jobs > 0 ? trips_per_resident * total.homes * activity[part.zone].jobs *
                                                part.job_share / total.jobs
                                          : by_homes;
    part.trips = share_leaving_homes * by_homes + (1 - share_leaving_homes) * by_jobs;
    leaving[part.cell] += part.trips;
    arriving[part.cell] += by_homes + by_jobs - part.trips;
  }
  const GravityResult gravity = gravity_trips(leaving, arriving, with_inner_trips(km), mean_trip_km);
  result.mean_trip_km = gravity.mean_trip_km;
  list_road_trips(gravity.trips, km, result);
  result.account.read = result.account.assigned + result.account.inside_zone + result.account.unreachable;
  return result;
}

}  // namespace evsite
