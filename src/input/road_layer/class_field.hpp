#pragma once

#include "input/roads/class_codes.hpp"
#include "input/roads/road_source.hpp"
#include "table/field_values.hpp"

namespace evsite {

/// The field that tells main roads from side streets, and how its codes are read.
struct ClassField {
  std::optional<std::size_t> column;
  /// Missing if the codes are local ones, or a schema's.
  std::optional<CodeSystem> system;
  /// The user named it.
  bool is_given = false;
  /// Whether a known schema's own rules for classes apply.
  bool follows_schema = true;
};

/// By the user's word, else by the fields' names and words alone. The network may yet overrule it.
ClassField find_class_field(const Table& table, const LayerSchema& schema, const RoadReading& reading,
                            LayerRules rules);

/// The "Street" or "Avenue" of a name, which many layers call the road's type.
bool is_name_suffix(const ValueCounts& values);

}  // namespace evsite
