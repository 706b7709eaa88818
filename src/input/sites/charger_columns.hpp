#pragma once

#include "table/schemas.hpp"

namespace evsite {

/// What gis_data/charger_fields.csv and --site-field say of one table's columns and codes.
class ChargerColumns {
 public:
  /// The table must outlive it.
  ChargerColumns(const Table& table, FieldRoles roles);

  const Table& table() const { return table_; }
  const Schema& schema() const { return schema_; }

  /// Whether the user named one of this table's fields for the role, or "none". One --site-field serves
  /// several lists, so a list may lack the field.
  bool is_named(std::string_view role) const;
  /// A column that the user named for one role is not found for another.
  std::optional<std::size_t> find(std::string_view role) const;
  /// For a role that several columns may share, best first.
  std::vector<std::size_t> find_all(std::string_view role) const;

  /// What a text of that column means, by the first rule that fits; empty if none does.
  std::string_view decode(std::string_view role, std::optional<std::size_t> column,
                          std::string_view text) const;
  /// The role's fields that have codes of their own; none if the user named its field.
  std::vector<std::pair<const SchemaRule*, std::size_t>> coded(std::string_view role) const;

  /// The first of a row's ids that is no placeholder.
  std::string_view id_in(std::size_t row, const std::vector<std::size_t>& columns) const;

 private:
  bool is_taken(std::size_t column, std::string_view role) const;

  const Table& table_;
  FieldRoles roles_;
  Schema schema_;
  /// For each rule with fields and codes, its column.
  std::vector<std::optional<std::size_t>> rule_columns_;
};

/// A role such as status, which a row may tell in its usual columns or in fields with codes of their own.
class CodedRole {
 public:
  CodedRole(const ChargerColumns& all, std::string_view role, std::vector<std::size_t> usual);

  bool says(std::size_t row, std::string_view meaning) const;
  std::vector<std::size_t> columns() const;

 private:
  const ChargerColumns& all_;
  std::string_view role_;
  std::vector<std::size_t> usual_;
  std::vector<std::pair<const SchemaRule*, std::size_t>> flags_;
};

}  // namespace evsite
