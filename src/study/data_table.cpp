#include <cmath>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "geo/crs.hpp"
#include "geo/gdal_scope.hpp"
#include "geo/ogr_shape.hpp"
#include "input/zones/zone_ids.hpp"
#include "result/layer.hpp"
#include "study/table_contents.hpp"
#include "table/trip_list.hpp"

namespace evsite {
namespace {

Table as_table(const DataTable& data, const std::string& label) {
  const DataTable::Contents& contents = data.contents();
  Table table;
  table.label = label;
  table.row_word = "row";
  table.likely_mark = DecimalMark::point;
  table.crs_wkt = contents.crs_wkt;
  for (const auto& [name, cells] : contents.columns) {
    if (cells.size() != data.size())
      fail("{}: the column '{}' has {}, and the table {}. Make them equal.", label, name,
           count_of(cells.size(), "row"), data.size());
    table.columns.push_back(name);
  }
  for (std::size_t row = 0; row < data.size(); ++row) {
    table.add_row(static_cast<std::int64_t>(row));
    for (const auto& column : contents.columns) {
      const auto* number = std::get_if<double>(&column.second[row]);
      table.add_cell(number != nullptr ? cell_text(*number) : to_text(column.second[row]));
    }
    if (!contents.shapes) continue;
    table.shapes.push_back((*contents.shapes)[row]);
    table.require_finite_last_shape();
  }
  return table;
}

TripList as_trips(const DataTable::Contents::TripMatrix& matrix, const std::string& label) {
  const auto size = static_cast<std::size_t>(std::lround(std::sqrt(matrix.trips.size())));
  if (size * size != matrix.trips.size() || (!matrix.zone_ids.empty() && matrix.zone_ids.size() != size))
    fail("{} has {} and {}. Give a square matrix, with one id for each row or none.", label,
         count_of(matrix.trips.size(), "number"), count_of(matrix.zone_ids.size(), "zone id"));
  TripList list;
  list.label = label;
  list.add_matrix(matrix.trips, matrix.zone_ids.empty() ? TripList::counted_ids(size) : matrix.zone_ids);
  // pandas counts from 0 where it is given no labels, so only the zones can tell whether these are ids.
  list.is_unlabelled = list.follows_zone_order = matrix.zone_ids.empty() || count_from_zero(matrix.zone_ids);
  return list;
}

}  // namespace

void add_to_memory(const DataTable& table, const std::string& source, MemoryTables& memory) {
  memory.tables.erase(source);
  memory.trip_matrices.erase(source);
  if (const auto& matrix = table.contents().matrix) {
    memory.trip_matrices[source] = std::make_shared<const TripList>(as_trips(*matrix, source));
  } else {
    memory.tables[source] = std::make_shared<const Table>(as_table(table, source));
  }
}

DataTable::DataTable() : DataTable(Contents()) {}
DataTable::DataTable(Contents contents) : contents_(std::make_shared<Contents>(std::move(contents))) {}

DataTable::Contents& DataTable::edit() {
  if (contents_.use_count() > 1) contents_ = std::make_shared<Contents>(*contents_);
  return *contents_;
}

DataTable DataTable::trip_matrix(std::vector<double> trips, std::vector<std::string> zone_ids) {
  DataTable table;
  table.edit().matrix = {std::move(trips), std::move(zone_ids)};
  return table;
}

DataTable& DataTable::add_column(const std::string& name, std::vector<Cell> cells) {
  edit().columns.emplace_back(name, std::move(cells));
  return *this;
}

DataTable& DataTable::add_numbers(const std::string& name, const std::vector<double>& numbers) {
  return add_column(name, {numbers.begin(), numbers.end()});
}

DataTable& DataTable::add_texts(const std::string& name, const std::vector<std::string>& texts) {
  return add_column(name, {texts.begin(), texts.end()});
}

DataTable& DataTable::set_points(const std::vector<Coordinate>& points) {
  auto& shapes = edit().shapes.emplace();
  for (const Coordinate at : points) shapes.push_back(Shape::point({at.x, at.y}));
  return *this;
}

DataTable& DataTable::set_lines(const std::vector<std::vector<Coordinate>>& lines) {
  auto& shapes = edit().shapes.emplace();
  for (const auto& line : lines) {
    std::vector<Position> points;
    for (const Coordinate at : line) points.push_back({at.x, at.y});
    shapes.push_back(points.empty() ? Shape() : Shape::line(std::move(points)));
  }
  return *this;
}

DataTable& DataTable::set_wkb(const std::vector<std::string>& geometries) {
  const GdalScope scope;
  std::vector<Shape> shapes;
  for (const std::string& bytes : geometries) shapes.push_back(shape_from_wkb(bytes));
  edit().shapes = std::move(shapes);
  return *this;
}

DataTable& DataTable::set_crs(const std::string& crs) {
  edit().crs_wkt = crs.empty() ? "" : crs_from_text(crs, "A table's coordinate system");
  return *this;
}

std::size_t DataTable::size() const {
  if (contents_->shapes) return contents_->shapes->size();
  return contents_->columns.empty() ? 0 : contents_->columns[0].second.size();
}

std::vector<std::string> DataTable::column_names() const {
  std::vector<std::string> names;
  for (const auto& column : contents_->columns) names.push_back(column.first);
  return names;
}

const std::vector<DataTable::Cell>& DataTable::column(const std::string& name) const {
  for (const auto& column : contents_->columns) {
    if (column.first == name) return column.second;
  }
  fail_usage("The table has no column '{}'. Its columns are {}.", name, list_of(column_names(), 40));
}

bool DataTable::has_geometry() const {
  return contents_->shapes.has_value();
}

std::vector<std::string> DataTable::wkb() const {
  std::vector<std::string> geometries(size());
  for (std::size_t row = 0; row < size() && has_geometry(); ++row)
    geometries[row] = to_wkb((*contents_->shapes)[row]);
  return geometries;
}

const std::string& DataTable::crs() const {
  return contents_->crs_wkt;
}

}  // namespace evsite
