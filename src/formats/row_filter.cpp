#include "formats/row_filter.hpp"

#include <ogrsf_frmts.h>
#include "core/error.hpp"
#include "core/text.hpp"
#include "geo/gdal_scope.hpp"

namespace evsite {
namespace {

bool holds_numbers(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (!table.cell(row, column).empty() && !to_number(table.cell(row, column))) return false;
  }
  return true;
}

std::optional<std::vector<std::size_t>> rows_where(const Table& table, const std::string& condition,
                                                   bool has_numbers) {
  const auto release = [](OGRFeatureDefn* shared) { shared->Release(); };
  const std::unique_ptr<OGRFeatureDefn, decltype(release)> definition(new OGRFeatureDefn, release);
  definition->Reference();
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const OGRFieldDefn field(table.columns[column].c_str(),
                             has_numbers && holds_numbers(table, column) ? OFTReal : OFTString);
    definition->AddFieldDefn(&field);
  }
  OGRFeatureQuery query;
  if (query.Compile(definition.get(), condition.c_str()) != OGRERR_NONE) return std::nullopt;
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < table.size(); ++row) {
    OGRFeature feature(definition.get());
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      if (!table.cell(row, column).empty())
        feature.SetField(static_cast<int>(column), std::string(table.cell(row, column)).c_str());
    }
    if (query.Evaluate(&feature) != 0) rows.push_back(row);
  }
  return rows;
}

}  // namespace

void keep_rows_where(Table& table, const std::string& condition, std::string_view option, Journal& journal) {
  if (condition.empty()) return;
  GdalScope scope;
  auto rows = rows_where(table, condition, true);
  if (!rows) rows = rows_where(table, condition, false);  // codes of digits may be meant as text
  if (!rows)
    fail(
        "{} \"{}\" does not fit {} ({}). Write it as in \"mode = 'Car' AND hour IN (7, 8)\"; the fields are "
        "{}.",
        option, condition, table.label, trim(split(scope.take_error(), "\n")[0]), list_of(table.columns, 40));
  if (rows->empty()) fail("{} \"{}\" leaves no row of {}. Check its values.", option, condition, table.label);
  journal.note("{} keeps {} of {}.", option, grouped(static_cast<double>(rows->size())),
               count_of(table.size(), "row"));
  table.take_rows(*rows);
}

}  // namespace evsite
