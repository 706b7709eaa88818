#include "demand/cell_trips.hpp"

#include <map>
#include <numeric>

#include "demand/external_trips.hpp"
#include "demand/gravity.hpp"

namespace evsite {
namespace {

// In the morning peak most trips leave a home and most arrive at work, a school or a shop.
constexpr double share_leaving_homes = 0.75;
// A trip inside a cell, as a share of the distance to the next cell.
constexpr double inner_trip_share = 0.55;

double inner_trip_km(const Matrix<double>& km_by_destination, std::size_t cell, std::size_t cells) {
  double nearest = infinity;
  for (std::size_t other = 0; other < cells; ++other) {
    if (other != cell) nearest = std::min(nearest, km_by_destination(other, cell));
  }
  return nearest < infinity ? inner_trip_share * nearest : 1;
}

void add_inner_trips(CellId cell, double count, double km, CellTrips& result) {
  if (count == 0 || km == infinity) return;
  Trip& trip = result.inner[cell];
  trip = {cell, trip.count + count, (trip.count * trip.km + count * km) / (trip.count + count)};
}

void list_road_trips(const Matrix<double>& trips, const Matrix<double>& km, CellTrips& result) {
  result.table.resize(trips.rows());
  for (std::size_t origin = 0; origin < trips.rows(); ++origin) {
    for (std::size_t destination = 0; destination < trips.columns(); ++destination) {
      const double count = trips(origin, destination);
      if (count == 0) continue;
      if (origin == destination) {
        result.account.inside_zone += count;
        if (origin < result.inner.size())
          add_inner_trips(CellId(origin), count, inner_trip_km(km, origin, result.inner.size()), result);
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

Matrix<double> with_inner_trips(const Matrix<double>& km_by_destination, std::size_t cells) {
  Matrix<double> km(cells, cells);
  for (std::size_t origin = 0; origin < cells; ++origin) {
    for (std::size_t destination = 0; destination < cells; ++destination)
      km(origin, destination) = km_by_destination(destination, origin);
    km(origin, origin) = inner_trip_km(km_by_destination, origin, cells);
  }
  return km;
}

/// Returns the trips that it adds.
double fill_gateways(const Zoning& zoning, const TripEnds& ends, const Matrix<double>& km,
                     Matrix<double>& trips) {
  if (zoning.gateways.empty()) return 0;
  const auto total = [&] {
    return std::accumulate(trips.data(), trips.data() + trips.rows() * trips.rows(), 0.0);
  };
  const double before = total();
  add_external_trips(zoning, ends, km, trips);
  return total() - before;
}

class Spreader {
 public:
  Spreader(Zoning& zoning, const Matrix<double>& km)
      : zoning_(zoning), km_(km), parts_of_(zoning.zones.size()), between_cells_(km.rows(), km.rows()) {
    result_.inner.resize(zoning.zone_cell_count());
    for (ZonePart& part : zoning.parts) {
      auto& parts = parts_of_[part.zone];
      parts = {parts.empty() ? &part : parts.data(), parts.size() + 1};
    }
  }

  void add(const ZoneTrips& trips) {
    const auto& [origin, destination, count, is_outside] = trips;
    result_.account.read += count;
    if (!is_outside && (!origin.valid() || !destination.valid())) {
      result_.account.unmatched += count;
      return;
    }
    if (origin == destination && origin.valid()) {
      for (ZonePart& part : parts_of_[origin]) {
        part.trips += count * trip_share(part);
        for (const ZonePart& end : parts_of_[origin])
          add_inner_trips(part.cell, count * trip_share(part) * trip_share(end),
                          part.cell == end.cell ? inner_trip_km(km_, part.cell, result_.inner.size())
                                                : km_(end.cell, part.cell),
                          result_);
      }
      result_.account.inside_zone += count;
      return;
    }
    const double from_inside = inside_share(origin);
    const double to_inside = inside_share(destination);
    const double inside = count * from_inside * to_inside;
    const double crossing = cross(destination, origin, count * (1 - from_inside), true) +
                            cross(origin, destination, count * (1 - to_inside), false);
    result_.outside += count - inside - crossing;
    if (origin.valid()) {
      for (ZonePart& part : parts_of_[origin]) part.trips += count * trip_share(part);
    }
    if (inside == 0) return;
    const Zone& from = zoning_.zones[origin];
    const Zone& to = zoning_.zones[destination];
    if (from.is_far || to.is_far) result_.account.unreachable += inside;
    if (from.is_cut_off || to.is_cut_off) result_.cut_off += inside;
    for (const ZonePart& start : parts_of_[origin]) {
      for (const ZonePart& end : parts_of_[destination])
        between_cells_(start.cell, end.cell) += count * trip_share(start) * trip_share(end);
    }
  }

  CellTrips finish() {
    TripEnds ends{std::vector<double>(km_.rows()), std::vector<double>(km_.rows())};
    for (std::size_t origin = 0; origin < km_.rows() && !zoning_.gateways.empty(); ++origin) {
      for (std::size_t destination = 0; destination < km_.rows(); ++destination) {
        ends.leaving[origin] += between_cells_(origin, destination);
        ends.arriving[destination] += between_cells_(origin, destination);
      }
    }
    result_.account.read += fill_gateways(zoning_, ends, km_, between_cells_);
    result_.account.unmatched += result_.outside;
    list_road_trips(between_cells_, km_, result_);
    return std::move(result_);
  }

 private:
  double inside_share(ZoneId zone) const { return zone.valid() ? zoning_.zones[zone].inside_share : 0; }

  /// Takes trips between a zone and a place outside through the gateways, and returns how many.
  double cross(ZoneId inner, ZoneId outer, double count, bool is_entering) {
    if (count == 0 || !inner.valid() || zoning_.gateways.empty()) return 0;
    const auto [shares, is_new] = shares_.try_emplace({outer, is_entering});
    if (is_new)
      shares->second =
          gateway_shares(zoning_, outer.valid() ? zoning_.zones[outer].centre : std::nullopt, is_entering);
    double taken = 0;
    for (const ZonePart& part : parts_of_[inner]) {
      for (std::size_t index = 0; index < zoning_.gateways.size(); ++index) {
        const std::size_t gateway = zoning_.zone_cell_count() + index;
        const double some = count * trip_share(part) * shares->second[index];
        (is_entering ? between_cells_(gateway, part.cell) : between_cells_(part.cell, gateway)) += some;
        taken += some;
      }
    }
    return taken;
  }

  Zoning& zoning_;
  const Matrix<double>& km_;
  std::vector<std::span<ZonePart>> parts_of_;
  Matrix<double> between_cells_;
  std::map<std::pair<std::size_t, bool>, std::vector<double>> shares_;
  CellTrips result_;
};

}  // namespace

CellTrips spread_trips(Zoning& zoning, std::span<const ZoneTrips> trips, const Matrix<double>& km) {
  Spreader spreader(zoning, km);
  for (const ZoneTrips& some : trips) spreader.add(some);
  return spreader.finish();
}

double external_trips(const Zoning& zoning, const TripTable& trips) {
  double total = 0;
  for (std::size_t origin = 0; origin < trips.size(); ++origin) {
    for (const Trip& trip : trips[origin])
      total += std::max<std::size_t>(origin, trip.destination) >= zoning.zone_cell_count() ? trip.count : 0;
  }
  return total;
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
  const std::size_t cells = zoning.zone_cell_count();
  result.inner.resize(cells);
  std::vector<double> leaving(cells);
  std::vector<double> arriving(cells);
  for (ZonePart& part : zoning.parts) {
    const double by_homes = trips_per_resident * activity[part.zone].homes * part.home_share;
    const double by_jobs = total.jobs > 0 ? trips_per_resident * total.homes * activity[part.zone].jobs *
                                                part.job_share / total.jobs
                                          : by_homes;
    part.trips = share_leaving_homes * by_homes + (1 - share_leaving_homes) * by_jobs;
    leaving[part.cell] += part.trips;
    arriving[part.cell] += by_homes + by_jobs - part.trips;
  }
  const GravityResult gravity = gravity_trips(leaving, arriving, with_inner_trips(km, cells), mean_trip_km);
  result.mean_trip_km = gravity.mean_trip_km;
  result.target_trip_km = gravity.target_km;
  Matrix<double> trips(km.rows(), km.rows());
  for (std::size_t origin = 0; origin < cells; ++origin)
    std::copy_n(gravity.trips.row(origin).begin(), cells, trips.row(origin).begin());
  fill_gateways(zoning, {leaving, arriving}, km, trips);
  list_road_trips(trips, km, result);
  result.account.read = result.account.assigned + result.account.inside_zone + result.account.unreachable;
  return result;
}

}  // namespace evsite
