#include "input/tables/table.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"

namespace evsite {

std::string Table::place(std::size_t row) const {
  return fmt::format("{}, {} {}", label, row_word, row_numbers_[row]);
}

void Table::add_cell(std::string_view text) {
  text_ += trim(text);
  ends_.push_back(text_.size());
}

bool Table::column_is(std::size_t column, std::string_view name) const {
  constexpr std::size_t shapefile_name_length = 10;
  const std::string folded = fold(columns[column]);
  if (folded == fold(name)) return true;
  // Only a name that ends in mid-word was cut: "ROAD_CLASS" is not "road_class_code".
  return columns[column].size() == shapefile_name_length && folded.size() >= 7 &&
         fold(name).starts_with(folded);
}

std::optional<std::size_t> Table::find(const std::vector<std::string_view>& names) const {
  for (const std::string_view name : names) {
    std::optional<std::size_t> cut_short;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (fold(columns[column]) == fold(name)) return column;
      if (!cut_short && row_word != "line" && column_is(column, name)) cut_short = column;
    }
    if (cut_short) return cut_short;
  }
  return std::nullopt;
}

std::size_t Table::require(const std::vector<std::string_view>& names) const {
  const auto column = find(names);
  if (!column)
    fail("{} has no column '{}'. Its columns are {}. Add or rename one.", label, names.front(),
         list_of(columns, 30));
  return *column;
}

void Table::require_finite_last_shape() const {
  for (const auto& part : shapes.back().parts) {
    for (const Position at : part) {
      if (std::abs(at.x) < 1e12 && std::abs(at.y) < 1e12) continue;
      fail("{} has the coordinates ({}, {}). Repair or delete that feature.", place(size() - 1), at.x, at.y);
    }
  }
}

std::string cell_text(double value) {
  if (std::isnan(value)) return {};
  return value == std::floor(value) && std::abs(value) < 1e18 ? fmt::format("{:.0f}", value)
                                                              : fmt::format("{}", value);
}

bool Table::has_shapes(Shape::Kind kind) const {
  return std::any_of(shapes.begin(), shapes.end(), [&](const Shape& shape) { return shape.kind == kind; });
}

std::vector<std::string> Table::column_values(std::size_t column) const {
  std::vector<std::string> values;
  for (std::size_t row = 0; row < size(); ++row) values.emplace_back(cell(row, column));
  return values;
}

std::optional<std::string> FieldRoles::field_for(std::string_view role) const {
  const auto found =
      std::find_if(pairs.rbegin(), pairs.rend(), [&](const auto& pair) { return pair.first == role; });
  if (found == pairs.rend()) return std::nullopt;
  return found->second;
}

std::optional<std::size_t> FieldRoles::column(const Table& table, std::string_view role,
                                              const std::vector<std::string_view>& usual_names) const {
  const auto field = field_for(role);
  if (!field) return table.find(usual_names);
  const auto exact = std::find(table.columns.begin(), table.columns.end(), *field);
  if (exact != table.columns.end()) return exact - table.columns.begin();
  const auto column = table.find({*field});
  if (!column && lower(*field) != "none") {
    fail("{} {}={}: {} has no such field. Its fields are {}.", option, role, *field, table.label,
         list_of(table.columns, 40));
  }
  return column;
}

}  // namespace evsite
