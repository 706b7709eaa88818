#pragma once

#include "input/demand/count_columns.hpp"

namespace evsite {

/// When a row was counted. What is not known is 0.
struct CountDate {
  int year = 0;
  int month = 0;
  int day = 0;

  auto operator<=>(const CountDate&) const = default;
  /// Since 1970.
  int days() const;
  bool is_weekend() const;
};

struct CountTime {
  CountDate date;
  /// With day and month exchanged, where the table leaves their order open.
  CountDate other_date;
  /// Since midnight.
  std::optional<int> minute;
  /// A column of dates whose cell could not be read.
  std::optional<std::size_t> unread;
};

/// One for each row, from the columns of years, dates and hours.
std::vector<CountTime> read_count_times(const Table& table, const CountColumns& columns);

}  // namespace evsite
