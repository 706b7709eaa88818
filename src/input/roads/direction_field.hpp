#pragma once

#include "input/roads/field_values.hpp"

namespace evsite {

enum class Direction { both, along, against, closed };

/// A layer's one-way field. What a code means depends on the others beside it: N is "no" next to Y, but
/// "no travel" next to FT and TF.
class DirectionField {
 public:
  DirectionField(const Table& table, const FieldRoles& roles);

  const std::optional<std::size_t>& column() const { return column_; }
  /// Nothing for a blank or an unknown code.
  std::optional<Direction> at(std::size_t row) const { return decode(table_->cell(row, column_)); }
  /// "0 both ways, 1 along the line, -1 against it".
  std::string legend() const;

 private:
  void learn_codes(std::size_t column);
  std::optional<Direction> decode(std::string_view code) const;

  const Table* table_;
  std::optional<std::size_t> column_;
  ValueCounts values_;
  bool f_is_forward_ = false;
  bool n_is_closed_ = false;
  bool counts_ways_ = false;
};

}  // namespace evsite
