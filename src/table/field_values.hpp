#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "table/table.hpp"

namespace evsite {

/// How many rows have each value of a column. Blanks are counted under "".
class ValueCounts {
 public:
  ValueCounts() = default;
  ValueCounts(const Table& table, std::size_t column);

  void add(std::string_view value);
  void remove(std::string_view value);
  const std::map<std::string, std::size_t, std::less<>>& all() const { return counts_; }
  bool empty() const { return counts_.empty(); }
  /// Rows that are not blank and pass the test.
  std::size_t rows_where(const std::function<bool(std::string_view)>& test) const;
  /// The same as a share of the rows that are not blank; 0 if all are.
  double share_where(const std::function<bool(std::string_view)>& test) const;
  /// "mybus (339), UNIVERSITY (45)", commonest first.
  std::string listing() const;

 private:
  std::map<std::string, std::size_t, std::less<>> counts_;
};

/// A number in a road's field: also "2,5", "50 mph", or the least of a list such as "['2', '3']".
std::optional<double> field_number(std::string_view text);

}  // namespace evsite
