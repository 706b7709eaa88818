#pragma once

#include <optional>
#include <string_view>

#include "table/table.hpp"

namespace evsite {

/// A number as people write it, with the given decimal mark and any usual thousands separator.
std::optional<double> parse_number(std::string_view text, DecimalMark mark);

/// Whether the text is a number under either mark.
bool looks_numeric(std::string_view text);

/// Reads one column's numbers, in ones and in kW if its header says thousands or another unit of power. The
/// decimal mark is found from the column, else from the whole table.
class NumberColumn {
 public:
  NumberColumn(const Table& table, std::size_t column);
  /// For all of a table's columns, with one mark.
  explicit NumberColumn(const Table& table);

  /// Nothing for a blank. Throws, naming the line, for what is unreadable or ambiguous.
  std::optional<double> signed_at(std::size_t row) const {
    return read(table_->cell(row, column_), row, column_);
  }
  /// Also throws for a negative number.
  std::optional<double> at(std::size_t row) const { return at(row, column_); }
  std::optional<double> at(std::size_t row, std::size_t column) const;
  /// From 0 to 1, or in per cent if the cell or its header has a %. Throws for any other.
  std::optional<double> share_at(std::size_t row) const;
  std::optional<double> in_header(std::size_t column) const;

 private:
  std::optional<double> read(std::string_view text, std::optional<std::size_t> row, std::size_t column) const;
  std::string place(std::optional<std::size_t> row, std::size_t column) const;

  const Table* table_;
  std::size_t column_ = 0;
  DecimalMark mark_;
  bool doubts_points_ = false;
  double factor_ = 1;
};

}  // namespace evsite
