#pragma once

#include <set>

#include "core/geometry.hpp"
#include "core/journal.hpp"
#include "siting/listed_site.hpp"
#include "table/field_values.hpp"
#include "table/schemas.hpp"

namespace evsite {

/// The names and codes of gis_data/charger_fields.csv.
const Schema& charger_fields();

/// Reads any register of chargers, by whichever of its columns tell of status, access and power.
class ChargerRegister {
 public:
  /// The table must outlive it.
  ChargerRegister(const Table& table, const FieldRoles& roles, bool includes_one_make);

  /// Whether its rows may be single devices, and so are to be merged.
  bool lists_devices() const { return !powers_.empty() || device_power_ || fast_ports_ || current_; }
  /// The US list, which says for itself which of its rows are rapid.
  bool counts_fast_ports() const { return fast_ports_.has_value(); }

  /// Why a row is not an open, public, rapid charger; empty if it is, and then the site has its ports and kW.
  std::string read(std::size_t row, ListedSite& site);
  /// Says which columns were read, and warns of codes and columns that were not understood.
  void report(Journal& journal) const;

 private:
  std::string why_closed(std::size_t row);
  std::optional<double> kw_in(std::size_t row, std::optional<std::size_t> column) const;
  bool is_for_one_make(std::size_t row) const;

  const Table& table_;
  bool includes_one_make_;
  std::optional<std::size_t> status_;
  std::optional<std::size_t> access_;
  std::optional<std::size_t> device_;
  std::optional<std::size_t> points_;
  std::optional<std::size_t> fast_ports_;
  std::optional<std::size_t> device_power_;
  std::optional<std::size_t> current_;
  std::optional<std::size_t> connectors_;
  std::vector<std::optional<std::size_t>> powers_;
  /// Rules for fields of their own, with those fields.
  std::vector<std::pair<const SchemaRule*, std::size_t>> flags_;
  std::set<std::string> devices_;
  ValueCounts unknown_statuses_;
};

/// Makes one station, with all their ports and kW, of the devices that stand together.
void merge_devices(std::vector<ListedSite>& sites, const LocalPlane& plane);

}  // namespace evsite
