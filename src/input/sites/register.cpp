#include "input/sites/register.hpp"

#include "core/spatial_index.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "formats/text/schema_file.hpp"
#include "table/numbers.hpp"
#include "table/power_text.hpp"
#include "table/unused_columns.hpp"

namespace evsite {
namespace {

constexpr double same_site_m = 50;
/// Beyond any port, so in a column of kW it is a slip for watts.
constexpr double impossible_kw = 2000;

std::optional<std::size_t> column_for(const Table& table, std::string_view role,
                                      const FieldRoles& roles = {}) {
  const auto named = roles.field_for(role);
  // One --site-field serves several lists, so a list may lack the field.
  return named && (table.find({*named}) || lower(*named) == "none")
             ? roles.column(table, role)
             : table.find(charger_fields().names(role));
}

}  // namespace

const Schema& charger_fields() {
  static const Schema fields = read_schemas("gis_data/charger_fields.csv").at(0);
  return fields;
}

ChargerRegister::ChargerRegister(const Table& table, const FieldRoles& roles, bool includes_one_make)
    : table_(table),
      includes_one_make_(includes_one_make),
      status_(column_for(table, "status", roles)),
      access_(column_for(table, "access")),
      device_(column_for(table, "device")),
      points_(column_for(table, "points")),
      fast_ports_(column_for(table, "fast_ports")),
      current_(column_for(table, "current")),
      connectors_(column_for(table, "connectors")) {
  if (const auto power = column_for(table, "power", roles)) powers_.push_back(power);
  if (powers_.empty() && !roles.has("power")) device_power_ = column_for(table, "device_power");
  for (const SchemaRule& rule : charger_fields().rules) {
    const auto column = rule.codes.empty() ? std::nullopt : rule.column_in(table);
    if (column && !(rule.role == "status" && roles.has("status"))) flags_.emplace_back(&rule, *column);
    for (std::size_t other = 0;
         other < table.columns.size() && rule.role == "connector_power" && !roles.has("power"); ++other) {
      if (rule.matches(fold(table.columns[other]))) powers_.emplace_back(other);
    }
  }
}

std::string ChargerRegister::why_closed(std::size_t row) {
  if (const std::string_view status = table_.cell(row, status_); !status.empty()) {
    const std::string_view meaning = charger_fields().decode("status", status);
    if (meaning.empty()) unknown_statuses_.add(status);
    if (meaning == "not open") return std::string(meaning);
  }
  for (const auto& [rule, column] : flags_) {
    if (rule->matches(code_key(table_.cell(row, column)))) return rule->meaning;
  }
  return std::string(charger_fields().decode("access", table_.cell(row, access_)));
}

std::optional<double> ChargerRegister::kw_in(std::size_t row, std::optional<std::size_t> column) const {
  if (!column) return std::nullopt;
  const std::string_view text = table_.cell(row, column);
  const std::string unit = table_.unit_of(*column);
  const bool is_in_that_unit = looks_numeric(text) && parse_unit(unit, Dimension::power);
  const auto kw = highest_kw(std::string(text) + (is_in_that_unit ? unit : ""));
  return kw >= impossible_kw && unit == "kw" ? highest_kw(text) : kw;
}

bool ChargerRegister::is_for_one_make(std::size_t row) const {
  const std::string connectors = lower(table_.cell(row, connectors_));
  return contains(connectors, "tesla") && !contains(connectors, "combo") && !contains(connectors, "ccs") &&
         !contains(connectors, "chademo");
}

std::string ChargerRegister::read(std::size_t row, ListedSite& site) {
  if (fast_ports_ && !(to_number(table_.cell(row, fast_ports_)) > 0.0)) return "no DC fast charger";
  if (std::string reason = why_closed(row); !reason.empty()) return reason;
  if (is_for_one_make(row) && !includes_one_make_) return "Tesla only; see --include-tesla";
  if (const std::string device(table_.cell(row, device_));
      device.size() > 4 && !devices_.insert(site.id + device).second)
    return "listed twice";

  std::optional<double> port_kw;
  for (const auto column : powers_) port_kw = std::max(port_kw, kw_in(row, column));
  const auto device_kw = kw_in(row, device_power_);
  // A site's limit of nothing is a mistake to refuse, not a slow charger.
  const std::optional<double> site_kw = site.kw > 0.0 ? site.kw : std::nullopt;
  const std::optional<double> kw = port_kw ? port_kw : device_kw ? device_kw : site_kw;
  const std::string_view current =
      fast_ports_ ? "rapid" : charger_fields().decode("current", table_.cell(row, current_));
  if ((kw && *kw < rapid_kw) || (current == "slow" && !port_kw)) return "under 50 kW";
  if (!kw && current != "rapid" && (!powers_.empty() || device_power_)) return "unknown power";
  if (!site.ports && (device_ || (!points_ && powers_.size() > 1))) site.ports = 1;
  if (!site.ports && points_) site.ports = field_number(table_.cell(row, points_));
  if (!(site.ports >= 1.0) && lists_devices())
    site.ports = table_.row_word == "record" ? std::optional(1.0) : std::nullopt;
  if (!site.kw && port_kw) site.port_kw = port_kw;
  if (!site.kw) site.kw = port_kw && site.ports ? *port_kw * *site.ports : device_kw;
  return {};
}

void ChargerRegister::report(Journal& journal) const {
  std::vector<std::optional<std::size_t>> used = powers_;
  used.insert(used.end(), {status_, access_, fast_ports_, device_power_});
  for (const auto& flag : flags_) used.emplace_back(flag.second);
  std::vector<std::string> names;
  for (const auto column : used) {
    if (column) names.push_back(table_.columns[*column]);
  }
  if (!names.empty())
    journal.note("{}: open, public, rapid chargers are told by {}.", table_.label, list_of(names));
  if (!unknown_statuses_.empty())
    journal.warn(
        "{}: unknown codes in {}, counted as open: {}. Recode them as open or closed, or give --site-field "
        "status=none.",
        table_.label, table_.columns[status_.value()], unknown_statuses_.listing());
  if (!status_ && flags_.empty())
    warn_of_unused(table_, {"*status*", "*operational*"}, used, "a status",
                   "--site-field status=FIELD names it.", journal);
  if (!lists_devices() && !table_.find({"kw", "max_kw", "kw_limit", "grid_kw", "total_kw"}))
    warn_of_unused(table_, {"*power*", "*kw", "kw*", "*leistung*", "*puiss*", "*output*"}, used, "a power",
                   "--site-field power=FIELD names a port's, and kw=FIELD a site's.", journal);
}

void merge_devices(std::vector<ListedSite>& sites, const LocalPlane& plane) {
  std::vector<Xy> places;
  for (const ListedSite& site : sites) places.push_back(plane.flatten(site.at.value_or(Position())));
  const SpatialIndex index(places);
  std::vector<bool> is_merged(sites.size());
  std::vector<ListedSite> stations;
  for (std::size_t first = 0; first < sites.size(); ++first) {
    if (is_merged[first]) continue;
    ListedSite& station = stations.emplace_back(std::move(sites[first]));
    const Xy at = places[first];
    for (const std::size_t other : index.touching(Extent{at.x, at.y, at.x, at.y}.grown(same_site_m))) {
      const ListedSite& device = sites[other];
      if (other <= first || is_merged[other] || !station.at || !device.at ||
          distance(at, places[other]) > same_site_m)
        continue;
      is_merged[other] = true;
      // A row with no count is one device; a part of unknown power is taken to be like the rest.
      const double ports = station.ports.value_or(1);
      const double more = device.ports.value_or(1);
      const auto kw_a_port = [](const ListedSite& site) {
        return site.kw ? *site.kw / site.ports.value_or(1) : site.port_kw;
      };
      const auto own = kw_a_port(station);
      const auto theirs = kw_a_port(device);
      if (own || theirs)
        station.kw = ports * own.value_or(theirs.value_or(0)) + more * theirs.value_or(own.value_or(0));
      station.ports = ports + more;
      if (device.use) station.use = station.use.value_or(0) + *device.use;
    }
  }
  sites = std::move(stations);
}

}  // namespace evsite
