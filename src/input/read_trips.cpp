#include "input/read_trips.hpp"

#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "geo/gdal_scope.hpp"
#include "input/read_table.hpp"
#include "input/tables/delimited.hpp"
#include "input/tables/numbers.hpp"
#include "input/tntp.hpp"

namespace evsite {
namespace {

/// "origin", "origin_zone", "from_taz_id", "zone_from" and so on.
std::optional<std::size_t> end_column(const Table& table, const FieldRoles& roles, std::string_view role,
                                      std::initializer_list<std::string_view> stems) {
  std::vector<std::string> names;
  for (const std::string_view stem : stems) {
    for (const std::string_view ending :
         {"", "id", "zone", "zoneid", "taz", "tazid", "node", "nodeid", "code", "tract", "geoid"}) {
      names.push_back(fmt::format("{}{}", stem, ending));
      names.push_back(fmt::format("{}{}", ending, stem));
    }
  }
  return roles.column(table, role, {names.begin(), names.end()});
}

std::size_t trips_column(const Table& table, const FieldRoles& roles, std::size_t origin,
                         std::size_t destination) {
  const auto named = roles.column(
      table, "trips",
      {"trips", "vehicle_trips", "vehicles", "volume", "demand", "flow", "s000", "total", "count", "value"});
  if (named) return *named;
  std::vector<std::string> fitting;
  std::size_t last = 0;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    std::size_t numbers = 0;
    for (std::size_t row = 0; row < std::min<std::size_t>(table.size(), 200); ++row)
      numbers += looks_numeric(table.cell(row, column)) ? 1 : 0;
    if (column == origin || column == destination || table.columns[column].empty() ||
        (numbers == 0 && table.columns.size() > 3))
      continue;
    fitting.push_back(table.columns[column]);
    last = column;
  }
  if (fitting.empty())
    fail("{} has no column of trips. Its columns are {}. Add one.", table.label, list_of(table.columns, 30));
  if (fitting.size() > 1)
    fail("{}: several columns could hold the trips: {}. Name one with --demand-field trips=COLUMN.",
         table.label, list_of(fitting, 30));
  return last;
}

TripList read_long(const Table& table, std::size_t origin, std::size_t destination, std::size_t trips,
                   Journal& journal) {
  journal.note("{}: trips are in '{}', from '{}' to '{}'; --demand-field changes any.", table.label,
               table.columns[trips], table.columns[origin], table.columns[destination]);
  if (fold(table.columns[trips]) == "s000")
    journal.warn("{} counts jobs, not car trips in the peak hour. Scale it with --demand-scale.",
                 table.label);
  TripList list;
  const NumberColumn numbers(table, trips);
  std::size_t blanks = 0;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const auto count = numbers.at(row);
    blanks += count ? 0 : 1;
    if (count > 0.0)
      list.entries.push_back({list.position_of(table.cell(row, origin)),
                              list.position_of(table.cell(row, destination)), *count});
  }
  if (blanks > 0)
    journal.warn("{}: '{}' is blank in {}, read as no trips.", table.label, table.columns[trips],
                 count_of(blanks, "row"));
  return list;
}

/// Which edges of a square table hold ids.
struct SquareLayout {
  bool has_column_ids = false;
  bool has_row_ids = false;
};

std::optional<SquareLayout> square_layout(const Table& table, std::size_t width) {
  const std::set<std::string> across(table.columns.begin() + 1,
                                     table.columns.begin() + static_cast<std::ptrdiff_t>(width));
  std::size_t shared = 0;
  for (std::size_t row = 0; row < table.size(); ++row)
    shared += across.contains(std::string(table.cell(row, 0))) ? 1 : 0;
  const bool header_is_data = looks_numeric(table.columns[0]);
  // Under a numeric corner, ids and a symmetric table's first row look alike; distinct whole numbers are ids.
  const bool repeats_header = shared == table.size() && across.size() == width - 1 &&
                              !across.contains(table.columns[0]) &&
                              std::all_of(across.begin(), across.end(),
                                          [](const std::string& id) { return to_integer(id).has_value(); });
  std::vector<std::string> header(table.columns.begin() + 1,
                                  table.columns.begin() + static_cast<std::ptrdiff_t>(width));
  if (header_is_data && repeats_header && width > 4 && std::is_sorted(header.begin(), header.end(), id_less))
    return SquareLayout{true, true};
  if (header_is_data && table.size() + 1 == width) return SquareLayout{false, false};
  if (!header_is_data && (table.size() + 1 == width || 2 * shared > table.size()))
    return SquareLayout{true, true};
  if (table.size() == width) return SquareLayout{true, false};
  if (table.size() + 2 == width) return SquareLayout{false, true};
  return std::nullopt;
}

TripList read_square(const Table& table, std::size_t width, SquareLayout layout) {
  TripList list;
  list.is_unlabelled = !layout.has_column_ids && !layout.has_row_ids;
  const std::size_t first_column = layout.has_row_ids ? 1 : 0;
  const std::size_t header_rows = layout.has_column_ids ? 0 : 1;
  const auto row_id = [&](std::size_t index) {
    return index < header_rows ? table.columns[0] : std::string(table.cell(index - header_rows, 0));
  };
  std::vector<std::uint32_t> destinations;
  for (std::size_t column = first_column; column < width; ++column) {
    const std::size_t index = column - first_column;
    const std::string id = list.is_unlabelled ? std::to_string(index + 1) : std::string();
    destinations.push_back(list.position_of(layout.has_column_ids ? table.columns[column]
                                            : layout.has_row_ids  ? row_id(index)
                                                                  : id));
  }
  const NumberColumn numbers(table);
  for (std::size_t index = 0; index < table.size() + header_rows; ++index) {
    const std::uint32_t origin = layout.has_row_ids ? list.position_of(row_id(index)) : destinations[index];
    for (std::size_t column = first_column; column < width; ++column) {
      const auto count =
          index < header_rows ? numbers.in_header(column) : numbers.at(index - header_rows, column);
      if (count > 0.0) list.entries.push_back({origin, destinations[column - first_column], *count});
    }
  }
  return list;
}

TripList read_any_form(const Table& table, const FieldRoles& roles, Journal& journal) {
  const auto origin =
      end_column(table, roles, "origin",
                 {"origin", "orig", "from", "o", "h_geocode", "geo_code1", "home", "start", "source", "i"});
  const auto destination =
      end_column(table, roles, "destination",
                 {"destination", "dest", "to", "d", "w_geocode", "geo_code2", "work", "end", "target", "j"});
  if (origin && destination)
    return read_long(table, *origin, *destination, trips_column(table, roles, *origin, *destination),
                     journal);
  const std::size_t width = table.columns.size() - (is_total_word(table.columns.back()) ? 1 : 0);
  if (const auto layout = width >= 2 ? square_layout(table, width) : std::nullopt)
    return read_square(table, width, *layout);
  fail(
      "{} is not a square table ({} and {}), and its origin and destination are not among the columns {}. "
      "Add a header, or name them with "
      "--demand-field origin=COLUMN and --demand-field destination=COLUMN.",
      table.label, count_of(table.size() + 1, "row"), count_of(width, "column"), list_of(table.columns, 12));
}

}  // namespace

TripList trips_from_table(const Table& table, const FieldRoles& roles, Journal& journal) {
  TripList list = read_any_form(table, roles, journal);
  list.label = table.label;
  return list;
}

TripList read_trips(const Source& source, const FieldRoles& roles, const ReadContext& context) {
  source.require_readable();
  if (context.memory != nullptr && context.memory->trip_matrices.contains(source.path))
    return *context.memory->trip_matrices.at(source.path);
  if (is_tntp_file(source))
    return parse_tntp_trips(read_text(source.path, context), source.path, context.journal);
  if (is_any_of(source.ending(), {".omx", ".h5", ".hdf5"})) return read_omx(source.path, roles);
  return trips_from_table(read_table(source, LayerUse::table, context), roles, context.journal);
}

}  // namespace evsite
