#include "formats/text/schema_file.hpp"

#include "core/resources.hpp"
#include "core/text.hpp"
#include "formats/text/delimited.hpp"

namespace evsite {

std::vector<Schema> read_schemas(const std::string& resource_name, bool has_later_rows) {
  Journal unheard;
  const Table table = parse_delimited(resource(resource_name), resource_name, unheard);
  const auto since = table.find({"since"});
  std::vector<Schema> schemas;
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (!has_later_rows && !table.cell(row, since).empty()) continue;
    if (schemas.empty() || schemas.back().name != table.cell(row, 0))
      schemas.push_back({std::string(table.cell(row, 0)), {}});
    const auto words = [&](std::size_t column) {
      const auto found = words_of(table.cell(row, column));
      return std::vector<std::string>(found.begin(), found.end());
    };
    schemas.back().rules.push_back(
        {std::string(table.cell(row, 1)), words(2), words(3), std::string(table.cell(row, 4))});
  }
  return schemas;
}

}  // namespace evsite
