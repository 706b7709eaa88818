#pragma once

#include <optional>
#include <unordered_map>

#include "core/geometry.hpp"

namespace evsite {

/// A service road, by the source's own ids of its vertices.
struct ServiceRoad {
  std::vector<std::int64_t> vertices;
  std::vector<Xy> places;
  bool runs_along = true;
  bool runs_against = true;
};

/// A vertex of a motorway or of a ramp.
struct FastVertex {
  /// A ramp stops here with no other road to take its traffic.
  bool is_loose_end = false;
};

struct ServiceArea {
  /// Positions among the service roads.
  std::vector<std::size_t> roads;
  /// Position among the amenities.
  std::optional<std::size_t> amenity;
};

/// The service roads that lead from a motorway back to one, and either pass one of the amenities or are all
/// that a ramp leads to. Others are depots and crossings for the emergency services.
std::vector<ServiceArea> find_service_areas(std::span<const ServiceRoad> roads,
                                            const std::unordered_map<std::int64_t, FastVertex>& fast,
                                            std::span<const Xy> amenities);

}  // namespace evsite
