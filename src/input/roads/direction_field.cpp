#include "input/roads/direction_field.hpp"

#include <array>

#include "core/text.hpp"

namespace evsite {

DirectionField::DirectionField(const Table& table, const FieldRoles& roles)
    : table_(&table), column_(roles.column(table, "oneway")) {
  if (column_) learn_codes(*column_);
  if (roles.has("oneway")) return;
  for (const std::string_view name :
       {"oneway", "is_oneway", "oneway_dir", "oneway_direction", "oneway_code", "oneway_ind", "dir_travel",
        "travel_direction", "travel_dir", "traffic_direction", "traffic_dir", "trafdir", "traffic_flow",
        "flow_direction", "flow_dir", "directionality", "direction", "dir"}) {
    const auto column = table.find({name});
    if (!column) continue;
    learn_codes(*column);
    // "Direction" is as often a compass point, whose N would pass for "no".
    const bool is_compass = values_.share_where([](std::string_view code) {
      return is_any_of(lower(code), {"s", "e", "w"});
    }) > 0.1;
    const double least_share = contains(name, "oneway") ? 0.5 : 0.9;
    if (is_compass ||
        values_.share_where([&](std::string_view code) { return decode(code).has_value(); }) < least_share)
      continue;
    column_ = column;
    return;
  }
}

void DirectionField::learn_codes(std::size_t column) {
  values_ = ValueCounts(*table_, column);
  const auto rows_of = [&](std::initializer_list<std::string_view> codes) {
    return values_.rows_where([&](std::string_view code) { return is_any_of(lower(code), codes); });
  };
  const std::size_t half = table_->size() / 2;
  const bool has_blanks = values_.all().contains("");
  // Without a B, a field of T and F is true and false, unless blanks stand for the two-way roads.
  f_is_forward_ = rows_of({"b"}) > 0 || rows_of({"n"}) > 0 ||
                  (has_blanks && rows_of({"f", "t"}) < half && rows_of({"f"}) > rows_of({"t"}));
  n_is_closed_ = rows_of({"ft", "tf", "f", "t", "b"}) > 0 && rows_of({"y"}) == 0 && rows_of({"n"}) < half &&
                 (has_blanks || rows_of({"b"}) > 0);
  counts_ways_ = rows_of({"2"}) > half && rows_of({"0", "-1"}) == 0;
}

std::optional<Direction> DirectionField::decode(std::string_view code) const {
  if (const auto number = to_integer(code)) {
    if (*number == 0 || (*number == 2 && counts_ways_)) return Direction::both;
    if (*number == 1 || *number == -1) return *number == 1 ? Direction::along : Direction::against;
    return std::nullopt;
  }
  const std::string word = fold(code);
  if (word == "f") return f_is_forward_ ? Direction::along : Direction::both;
  if (word == "t") return f_is_forward_ ? Direction::against : Direction::along;
  if (word == "n") return n_is_closed_ ? Direction::closed : Direction::both;
  if (is_any_of(word, {"b", "no", "false", "both", "twoway", "tw", "2way", "bidirectional", "bothdirections",
                       "bothways", "alternating"}))
    return Direction::both;
  if (is_any_of(word, {"ft", "y", "yes", "true", "oneway", "1way", "forward", "fromto", "with", "ab",
                       "indirection", "positive"}))
    return Direction::along;
  if (is_any_of(word,
                {"tf", "reverse", "backward", "tofrom", "against", "ba", "inoppositedirection", "negative"}))
    return Direction::against;
  if (is_any_of(word, {"closed", "nv", "reversible"})) return Direction::closed;
  return std::nullopt;
}

std::string DirectionField::legend() const {
  constexpr std::array<const char*, 4> meanings = {" both ways", " along the line", " against it", " closed"};
  std::vector<std::string> items;
  for (const auto& entry : values_.all()) {
    if (const auto direction = decode(entry.first))
      items.push_back(entry.first + meanings.at(static_cast<std::size_t>(*direction)));
  }
  return list_of(items);
}

}  // namespace evsite
