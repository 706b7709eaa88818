#pragma once

#include "table/table.hpp"

namespace evsite {

/// A row of a table of schemas; gis_data/README.md explains them.
struct SchemaRule {
  std::string role;
  /// The first that a table has is meant. With none, the rule is for whichever field has the role.
  std::vector<std::string> fields;
  /// As code_key has them, with * for any letters. With none, the rule only names the fields.
  std::vector<std::string> codes;
  std::string meaning;

  bool matches(std::string_view key) const;
  std::optional<std::size_t> column_in(const Table& table) const {
    return table.find({fields.begin(), fields.end()});
  }
};

struct Schema {
  std::string name;
  std::vector<SchemaRule> rules;

  /// The usual names of a role's field, best first.
  std::vector<std::string_view> names(std::string_view role) const;
  /// By the first rule that fits, of those for any field; empty if there is none.
  std::string_view decode(std::string_view role, std::string_view code) const;
  /// Whether it has "needs" rules, and the table has a field of each, holding one of its codes if it gives
  /// any.
  bool is_schema_of(const Table& table) const;
};

/// A number in its shortest form, text folded, and "(blank)" for none.
std::string code_key(std::string_view code);
/// Whether the text fits a pattern in which * stands for any letters, and ? for one.
bool fits_pattern(std::string_view text, std::string_view pattern);

}  // namespace evsite
