#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "formats/files.hpp"
#include "table/id_index.hpp"
#include "table/trip_list.hpp"

namespace evsite {

/// Whether an id is as long as the codes of a census, such as 06001400100 or E02001234.
bool is_register_code(std::string_view id);

/// Whether the ids are 0, 1, 2 and so on.
bool count_from_zero(const std::vector<std::string>& ids);
/// Whether a matrix that may have no labels is labelled after all: it counts from 0, and so do these ids, but
/// not in their own order.
bool is_labelled_from_zero(const TripList& trips, const std::vector<std::string>& zone_ids);

/// Finds zones by id. A US census block also finds the block group, tract or county that holds it.
class ZoneMatcher {
 public:
  explicit ZoneMatcher(const std::vector<std::string>& zone_ids);
  std::optional<std::size_t> find(std::string_view id) const;
  /// The trip ends of the list that find a zone.
  double matched_ends(const TripList& trips) const;

  /// Whether an id has the form of the zones' own national codes, and so is a place outside and no slip.
  bool is_of_the_same_register(std::string_view id) const;

 private:
  IdIndex index_;
  std::set<std::string> forms_;
};

/// The columns that could identify a table's rows, likeliest first.
std::vector<std::size_t> id_columns(const Table& table);

/// A census table laid beside the zones.
struct ZoneJoin {
  std::size_t zone_column = 0;
  /// For each zone, its row in the table.
  std::vector<std::optional<std::size_t>> rows;
};
/// Joins by the pair of columns whose ids match best. Throws if none do.
ZoneJoin join_by_id(const Table& zones, const Table& table, const FieldRoles& roles, Journal& journal);

}  // namespace evsite
