#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace evsite {

/// A trip table as its file has it, before its ids are matched to zones.
struct TripList {
  struct Entry {
    std::uint32_t origin;  // positions in `ids`
    std::uint32_t destination;
    double trips;
  };

  std::string label;
  std::vector<std::string> ids;
  std::vector<Entry> entries;
  /// A square table with no ids. `ids` then counts its rows from 1.
  bool is_unlabelled = false;
  /// Its rows are then the zones in their own order, and not by ascending id.
  bool follows_zone_order = false;

  /// The position of an id, which is added if it is new.
  std::uint32_t position_of(std::string_view id) {
    const auto [entry, is_new] =
        positions_.try_emplace(std::string(id), static_cast<std::uint32_t>(ids.size()));
    if (is_new) ids.emplace_back(id);
    return entry->second;
  }
  /// Adds a square matrix, row by row. Throws for a number that cannot be trips.
  void add_matrix(std::span<const double> trips, const std::vector<std::string>& zone_ids);
  /// "1", "2" and so on, for a table with no ids.
  static std::vector<std::string> counted_ids(std::size_t count);
  /// For each id, the trips that start or end there.
  std::vector<double> trip_ends() const {
    std::vector<double> ends(ids.size());
    for (const Entry& entry : entries) {
      ends[entry.origin] += entry.trips;
      ends[entry.destination] += entry.trips;
    }
    return ends;
  }

 private:
  std::unordered_map<std::string, std::uint32_t> positions_;
};

}  // namespace evsite
