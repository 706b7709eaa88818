#pragma once

#include <map>

#include "input/sites/charger_columns.hpp"
#include "input/sites/ports.hpp"

namespace evsite {

/// Reads the plugs of a row, from lists in its cells or from numbered columns such as P1 and P2.
class PlugReader {
 public:
  explicit PlugReader(const ChargerColumns& columns);

  /// At least one. Each numbered charge point is a unit, and all other plugs make one together.
  std::vector<Unit> units_in(std::size_t row) const;

  /// Whether the table tells anything of plugs.
  bool has_any() const;
  bool has_power() const;
  bool has_quantity() const { return plain_.quantity.has_value(); }
  std::vector<std::size_t> power_columns() const;

 private:
  /// The columns that describe the same plugs.
  struct Slot {
    std::optional<std::size_t> connectors, power, quantity, volts, amps, current, status;
    bool is_port = false;
    /// Where the columns are named after a kind of plug.
    std::string_view kind;
  };

  void find_numbered();
  std::vector<Plug> plugs_in(std::size_t row, const Slot& slot) const;
  std::vector<std::string_view> names_in(std::size_t row, const Slot& slot) const;
  Plug plug_named(std::string_view name, const Slot& slot) const;
  bool is_blank(std::size_t row, const Slot& slot) const;

  const ChargerColumns& columns_;
  const Table& table_;
  Slot plain_;
  std::map<std::string, Slot> numbered_;
  std::vector<std::pair<const SchemaRule*, std::size_t>> flags_;
};

/// The highest power in a text of that column, in the column's unit unless the text has its own.
std::optional<double> kw_in(const Table& table, std::optional<std::size_t> column, std::string_view text);

}  // namespace evsite
