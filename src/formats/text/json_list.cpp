#include "formats/text/json_list.hpp"

#include <map>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "nlohmann/json.hpp"

namespace evsite {
namespace {

using Json = nlohmann::json;
using Row = std::map<std::string, std::string>;

constexpr int deepest = 24;
constexpr std::size_t most_columns = 2000;

void flatten(const Json& value, const std::string& path, Row& row) {
  if (value.is_structured()) {
    for (const auto& item : value.items())
      flatten(item.value(), value.is_array() ? path : path + (path.empty() ? "" : "_") + item.key(), row);
  } else if (!value.is_null()) {
    std::string& cell = row[path];
    cell += (cell.empty() ? "" : ";") + (value.is_string() ? value.get<std::string>() : value.dump());
  }
}

const Json& records_in(const Json& document) {
  const Json* longest = &document;
  if (!document.is_object()) return document;
  for (const Json& member : document) {
    if (member.is_array() && !member.empty() && member[0].is_object() &&
        (!longest->is_array() || member.size() > longest->size()))
      longest = &member;
  }
  return *longest;
}

std::vector<Row> rows_of(const Json& record) {
  Row shared;
  std::vector<Row> devices;
  for (const auto& item : record.items()) {
    const bool lists_devices =
        item.value().is_array() && is_any_of(lower(item.key()), {"connections", "evses"});
    if (!lists_devices) flatten(item.value(), item.key(), shared);
    for (std::size_t index = 0; lists_devices && index < item.value().size(); ++index)
      flatten(item.value()[index], item.key(), devices.emplace_back());
  }
  devices.resize(std::max<std::size_t>(1, devices.size()));
  for (Row& device : devices) device.insert(shared.begin(), shared.end());
  return devices;
}

}  // namespace

Table parse_json_list(std::string_view text, const std::string& label) {
  const auto within_depth = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > deepest)
      fail("{} is nested too deeply to be a list of places. Give a CSV with longitude and latitude.", label);
    return true;
  };
  Json document;
  try {
    document = Json::parse(text, within_depth);
  } catch (const Json::exception& error) {
    fail("{} is damaged or cut short ({}). Download it again.", label, trim(split(error.what(), "]").back()));
  }
  const Json& records = records_in(document);
  if (!records.is_array() ||
      !std::all_of(records.begin(), records.end(), [](const Json& record) { return record.is_object(); }))
    fail("{} is JSON, but neither GeoJSON nor a list of records. A CSV with longitude and latitude will do.",
         label);
  std::vector<std::pair<std::int64_t, Row>> rows;
  std::set<std::string> names;
  for (std::size_t index = 0; index < records.size(); ++index) {
    for (Row& row : rows_of(records[index])) {
      for (const auto& cell : row) names.insert(cell.first);
      rows.emplace_back(index + 1, std::move(row));
    }
  }
  if (names.size() > most_columns)
    fail("{} has over {} fields. Give a CSV with those that matter.", label, most_columns);
  Table table;
  table.label = label;
  table.row_word = "record";
  table.likely_mark = DecimalMark::point;
  table.columns.assign(names.begin(), names.end());
  for (auto& [number, row] : rows) {
    table.add_row(number);
    for (const std::string& name : table.columns) table.add_cell(row.contains(name) ? row.at(name) : "");
  }
  return table;
}

}  // namespace evsite
