#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/roads/read_roads.hpp"

namespace evsite {

/// A site as its list gives it.
struct ListedSite {
  std::string id;
  std::string name;
  std::optional<Position> at;
  std::optional<NodeLabel> node_label;
  std::optional<double> cost;
  /// The most that it can take; for an existing station, what it has.
  std::optional<double> ports;
  std::optional<double> kw;
  /// Marked as existing in one of our own results.
  bool is_existing = false;
  /// Where it was read, for messages.
  std::string origin;
  /// Names and values of the list's fields.
  std::vector<std::pair<std::string, std::string>> fields;
};

struct SiteListOptions {
  FieldRoles fields{"--site-field", {}};
  /// Count chargers that serve only one make of car.
  bool include_one_make = false;
};

/// Whether an option's value is node ids or a word such as "parking", and so no file.
bool is_site_keyword(const std::string& value);

/// Reads the value of `option`: node ids, "parking", "fuel", "osm", or a layer or table.
std::vector<ListedSite> read_sites(const std::string& option, const std::string& value,
                                   const SiteListOptions& options, const Roads& roads,
                                   const ReadContext& context);

}  // namespace evsite
