#include "table/field_values.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "table/numbers.hpp"

namespace evsite {

ValueCounts::ValueCounts(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.size(); ++row) add(table.cell(row, column));
}

void ValueCounts::add(std::string_view value) {
  auto entry = counts_.find(value);
  if (entry == counts_.end()) entry = counts_.emplace(value, 0).first;
  ++entry->second;
}

void ValueCounts::remove(std::string_view value) {
  const auto entry = counts_.find(value);
  if (entry != counts_.end() && --entry->second == 0) counts_.erase(entry);
}

std::size_t ValueCounts::rows_where(const std::function<bool(std::string_view)>& test) const {
  std::size_t rows = 0;
  for (const auto& [value, count] : counts_) rows += !value.empty() && test(value) ? count : 0;
  return rows;
}

double ValueCounts::share_where(const std::function<bool(std::string_view)>& test) const {
  const std::size_t filled = rows_where([](std::string_view) { return true; });
  return filled == 0 ? 0 : static_cast<double>(rows_where(test)) / static_cast<double>(filled);
}

std::string ValueCounts::listing() const {
  std::multimap<std::size_t, std::string, std::greater<>> by_count;
  for (const auto& [value, count] : counts_) by_count.emplace(count, value.empty() ? "blank" : value);
  std::vector<std::string> items;
  for (const auto& [count, value] : by_count) items.push_back(fmt::format("{} ({})", value, count));
  return list_of(items, 15);
}

std::optional<double> field_number(std::string_view text) {
  if (text.empty()) return std::nullopt;
  if (const auto number = parse_number(text, DecimalMark::point)) return number;
  if (const auto number = parse_number(text, DecimalMark::comma)) return number;
  std::optional<double> least;
  for (const std::string_view item : split(text, "[]',;|")) {
    const std::size_t end = std::min(item.find_first_not_of("0123456789."), item.size());
    const auto number = to_number(item.substr(0, end));
    if (number && is_any_of(fold(item.substr(end)), {"", "mph", "kmh", "kph"}) && (!least || number < least))
      least = number;
  }
  return least;
}

}  // namespace evsite
