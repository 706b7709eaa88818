#include "formats/text/json_list.hpp"

#include <map>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/text/schema_file.hpp"
#include "nlohmann/json.hpp"

namespace evsite {
namespace {

using Json = nlohmann::json;
using Row = std::map<std::string, std::string>;

constexpr int deepest = 24;
constexpr std::size_t most_columns = 2000;

bool lists_devices(const std::string& key, const Json& value) {
  static const Schema fields = read_schemas("gis_data/charger_fields.csv").back();
  static const std::vector<std::string_view> names = fields.names("device_list");
  return value.is_array() && std::any_of(names.begin(), names.end(),
                                         [&](std::string_view name) { return fold(name) == fold(key); });
}

void flatten(const Json& value, const std::string& path, Row& row) {
  if (value.is_object()) {
    for (const auto& item : value.items())
      flatten(item.value(), path + (path.empty() ? "" : "_") + item.key(), row);
  } else if (value.is_array()) {
    std::vector<Row> items(value.size());
    std::set<std::string> names;
    for (std::size_t index = 0; index < items.size(); ++index) {
      flatten(value[index], path, items[index]);
      for (const auto& cell : items[index]) names.insert(cell.first);
    }
    // An item that lacks a value keeps its place, so that the lists stay in step.
    for (const std::string& name : names) {
      std::string& cell = row[name];
      for (std::size_t index = 0; index < items.size() && names.size() <= most_columns; ++index)
        cell += (index == 0 ? "" : ";") + (items[index].contains(name) ? items[index].at(name) : "");
    }
  } else if (!value.is_null()) {
    row[path] = value.is_string() ? value.get<std::string>() : value.dump();
  }
}

/// One record with its devices, or else the longest list of records; either may be wrapped in an object.
const Json* records_in(const Json& document) {
  if (!document.is_object()) return document.is_array() ? &document : nullptr;
  const Json* longest = nullptr;
  for (const auto& item : document.items()) {
    if (lists_devices(item.key(), item.value()) && document.size() > 2) return &document;
    const Json* found = records_in(item.value());
    if (found == nullptr || (found->is_array() && (found->empty() || !found->front().is_object()))) continue;
    if (longest == nullptr || found->size() > longest->size()) longest = found;
  }
  return longest;
}

std::vector<Row> rows_of(const Json& record) {
  Row shared;
  std::vector<Row> devices;
  for (const auto& item : record.items()) {
    const bool has_devices = lists_devices(item.key(), item.value());
    if (!has_devices) flatten(item.value(), item.key(), shared);
    for (std::size_t index = 0; has_devices && index < item.value().size(); ++index)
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
  const Json* found = records_in(document);
  if (found != nullptr && found->is_object()) {
    document = Json::array({*found});
    found = &document;
  }
  const Json& records = found != nullptr ? *found : document;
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
