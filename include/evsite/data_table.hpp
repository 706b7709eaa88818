#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "evsite/error.hpp"

namespace evsite {

/// East and north in a table's coordinate system; longitude first if that is in degrees.
struct Coordinate {
  double x = 0;
  double y = 0;
};

/// A layer or table in memory. As input it is read exactly as a file with the same fields would be.
/// Every column, and the geometry, must have the same number of rows.
class EVSITE_API DataTable {
 public:
  /// Blank, a whole number, a number or text.
  using Cell = std::variant<std::monostate, std::int64_t, double, std::string>;

  DataTable();
  /// Trips an hour, origin by destination, row by row. Without ids the zones are taken in their own order.
  static DataTable trip_matrix(std::vector<double> trips, std::vector<std::string> zone_ids = {});

  DataTable& add_column(const std::string& name, std::vector<Cell> cells);
  /// NaN is a blank.
  DataTable& add_numbers(const std::string& name, const std::vector<double>& numbers);
  DataTable& add_texts(const std::string& name, const std::vector<std::string>& texts);
  DataTable& set_points(const std::vector<Coordinate>& points);
  DataTable& set_lines(const std::vector<std::vector<Coordinate>>& lines);
  /// Any geometry, as well-known binary; empty for a row without one.
  DataTable& set_wkb(const std::vector<std::string>& geometries);
  /// An EPSG code, WKT or a PROJ string.
  DataTable& set_crs(const std::string& crs);

  std::size_t size() const;
  std::vector<std::string> column_names() const;
  /// Throws UsageError for an unknown name.
  const std::vector<Cell>& column(const std::string& name) const;
  bool has_geometry() const;
  std::vector<std::string> wkb() const;
  /// As WKT; empty if there is none.
  const std::string& crs() const;

  /// The library's own.
  struct Contents;
  explicit DataTable(Contents contents);
  const Contents& contents() const { return *contents_; }

 private:
  Contents& edit();
  std::shared_ptr<Contents> contents_;
};

}  // namespace evsite
