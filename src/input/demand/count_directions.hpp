#pragma once

#include <map>

#include "options/file_options.hpp"

namespace evsite {

/// What a row says of the traffic that it counts.
struct Heading {
  bool is_two_way = false;
  /// In degrees, if one way and known.
  std::optional<double> bearing;
};

/// Of "N", "NB" or "Northbound".
std::optional<double> compass_bearing(std::string_view text);
/// The word such as "nb" or "eastbound" in a name; empty if it has none.
std::string direction_in_name(std::string_view name);

/// Reads a column of directions.
class CountDirections {
 public:
  /// Throws if the column holds codes that --count-values does not explain.
  CountDirections(const Table& table, std::optional<std::size_t> column, const CountOptions& options);

  /// Nothing if neither the row nor the options say. Throws for a text that is no direction.
  std::optional<Heading> at(std::size_t row) const;

 private:
  [[noreturn]] void refuse(std::size_t row, std::string_view why) const;

  const Table& table_;
  std::optional<std::size_t> column_;
  std::optional<bool> is_two_way_;
  std::map<std::string, Heading> codes_;
};

}  // namespace evsite
