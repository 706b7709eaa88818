#include "placing/zone_overlaps.hpp"

#include <set>

#include "core/spatial_index.hpp"
#include "geo/area.hpp"

namespace evsite {
namespace {

constexpr double widest_sliver_share = 0.05;
constexpr int probes_across = 8;

struct ZoneGround {
  std::size_t zone;
  Area area;
  double m2;
};

/// Smallest first.
std::vector<ZoneGround> grounds_of(const std::vector<Zone>& zones, const LocalPlane& plane) {
  std::vector<ZoneGround> grounds;
  for (std::size_t zone = 0; zone < zones.size(); ++zone) {
    if (zones[zone].shape.kind != Shape::Kind::polygon) continue;
    const Area area({&zones[zone].shape, 1}, plane);
    if (const double m2 = area.square_metres(); m2 > 0) grounds.push_back({zone, area, m2});
  }
  const auto rank = [&](const ZoneGround& ground) {
    return std::pair(std::round(ground.m2), -zones[ground.zone].population.value_or(0));
  };
  std::stable_sort(grounds.begin(), grounds.end(),
                   [&](const ZoneGround& a, const ZoneGround& b) { return rank(a) < rank(b); });
  return grounds;
}

std::vector<Xy> probes_in(const Area& area) {
  std::vector<Xy> probes{area.inner_point()};
  const Extent box = area.extent();
  // Each has a column and a row of its own, so that a narrow strip along any side meets one.
  constexpr int count = probes_across * probes_across;
  for (int probe = 0; probe < count; ++probe) {
    const auto [row, column] = std::div(probe, probes_across);
    const Xy at{box.west + box.width() * (column * probes_across + row + 0.5) / count,
                box.south + box.height() * (probe + 0.5) / count};
    if (area.contains(at)) probes.push_back(at);
  }
  return probes;
}

/// Intersecting every pair of neighbours is slow, so only those are tried where a point of one is in the
/// other.
std::set<std::pair<std::size_t, std::size_t>> suspect_pairs(const std::vector<ZoneGround>& grounds) {
  std::vector<Xy> probes;
  std::vector<std::size_t> owners;
  for (std::size_t inner = 0; inner < grounds.size(); ++inner) {
    for (const Xy at : probes_in(grounds[inner].area)) probes.push_back(at);
    owners.resize(probes.size(), inner);
  }
  const SpatialIndex index(probes);
  std::set<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t outer = 0; outer < grounds.size(); ++outer) {
    for (const std::size_t probe : index.touching(grounds[outer].area.extent())) {
      if (owners[probe] < outer && grounds[outer].area.contains(probes[probe]))
        pairs.emplace(owners[probe], outer);
    }
  }
  return pairs;
}

}  // namespace

std::vector<ZoneOverlap> find_overlaps(const std::vector<Zone>& zones, const LocalPlane& plane) {
  const std::vector<ZoneGround> grounds = grounds_of(zones, plane);
  std::vector<ZoneOverlap> overlaps;
  for (const auto& [first, second] : suspect_pairs(grounds)) {
    const ZoneGround& inner = grounds[first];
    const ZoneGround& outer = grounds[second];
    const double shared_m2 = inner.area.intersection(outer.area).square_metres();
    if (shared_m2 > widest_sliver_share * inner.m2)
      overlaps.push_back({inner.zone, outer.zone, shared_m2 / inner.m2, shared_m2 / outer.m2});
  }
  std::stable_sort(overlaps.begin(), overlaps.end(),
                   [](const ZoneOverlap& a, const ZoneOverlap& b) { return a.inner < b.inner; });
  return overlaps;
}

}  // namespace evsite
