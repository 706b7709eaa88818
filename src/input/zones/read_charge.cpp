#include "input/zones/read_charge.hpp"

#include <filesystem>
#include <map>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/read_table.hpp"
#include "table/numbers.hpp"

namespace evsite {
namespace {

/// The same table with "%" taken off its cells.
Table without_percent_signs(const Table& table) {
  Table plain;
  plain.label = table.label;
  plain.columns = table.columns;
  plain.stated_mark = table.stated_mark;
  plain.likely_mark = table.likely_mark;
  for (std::size_t row = 0; row < table.size(); ++row) {
    plain.add_row(table.row_number(row));
    for (std::size_t column = 0; column < table.columns.size(); ++column)
      plain.add_cell(replace_all(std::string(table.cell(row, column)), "%", ""));
  }
  return plain;
}

ChargeDistribution from_survey(const Table& table, Journal& journal) {
  if (table.columns.size() < 2)
    fail("{} needs two columns: the charge in per cent, and the share of vehicles.", table.label);
  const auto named_share =
      table.find({"share", "shares", "fraction", "count", "vehicles", "weight", "cumulative"});
  const auto upper = table.find({"soc_to", "charge_to", "to", "max", "soc_max", "max_soc", "charge_max",
                                 "upper", "upper_bound", "high", "up_to"});
  const auto named_charge = upper ? upper
                                  : table.find({"charge", "soc", "charge_percent", "charge_pct",
                                                "soc_percent", "soc_pct", "state_of_charge"});
  if (table.columns.size() > 2 && !named_charge)
    fail(
        "{}: it is not clear which of {} is the charge. Name the upper limit of each band 'charge', and its "
        "vehicles 'share'.",
        table.label, list_of(table.columns));
  const std::size_t charge_column = named_charge.value_or(named_share == 0U ? 1 : 0);
  const std::size_t share_column =
      named_share.value_or(upper && upper != table.columns.size() - 1 ? table.columns.size() - 1
                           : charge_column == 0                       ? 1
                                                                      : 0);
  const auto lower_limit = upper ? table.find({"soc_from", "charge_from", "from", "min", "soc_min", "min_soc",
                                               "charge_min", "lower", "lower_bound", "low"})
                                 : std::nullopt;
  if (share_column == lower_limit)
    fail("{} has the limits of its bands but no shares. Add a column 'share'.", table.label);
  const NumberColumn charges(table, charge_column);
  const NumberColumn shares(table, share_column);
  std::map<double, double> by_charge;
  if (looks_numeric(table.columns[0]) && looks_numeric(table.columns[1]))
    by_charge[*charges.in_header(0)] += *shares.in_header(1);
  for (std::size_t row = 0; row < table.size(); ++row) {
    const auto charge = charges.at(row);
    if (!charge || *charge > 100)
      fail("{}: the charge is '{}'. Give a per cent from 0 to 100.", table.place(row),
           table.cell(row, charge_column));
    by_charge[*charge] += shares.at(row).value_or(0);
    // A band starts at its own lower limit, unless that only steps past the band before, as in 0-10, 11-20.
    const double from = lower_limit ? NumberColumn(table, *lower_limit).at(row).value_or(0) : 0;
    if (from > 1 && !by_charge.contains(from - 1)) by_charge.try_emplace(from, 0);
  }
  double total = 0;
  double last = 0;
  bool is_rising = true;
  for (const auto& entry : by_charge) {
    total += entry.second;
    is_rising = is_rising && entry.second >= last;
    last = entry.second;
  }
  if (total == 0)
    fail("{} has no shares above zero. Fill the column '{}'.", table.label, table.columns[share_column]);
  if (by_charge.rbegin()->first <= 1)
    fail("{}: no charge is above 1. Give the charge in per cent, from 0 to 100.", table.label);
  const bool is_cumulative = is_rising && (last == 1 || last == 100) && total > last;
  journal.note("{}: '{}' is read as the share of vehicles {}, in '{}'.", table.label,
               table.columns[share_column],
               is_cumulative ? "at or below its charge" : "between the charge of the row before and its own",
               table.columns[charge_column]);

  std::vector<ChargeDistribution::Level> levels;
  double below = 0;
  for (const auto& [charge, share] : by_charge) {
    below = is_cumulative ? share / last : below + share / total;
    levels.push_back({charge / 100, std::min(below, 1.0)});
  }
  return ChargeDistribution::surveyed(std::move(levels));
}

}  // namespace

ChargeDistribution read_charge(const std::string& text, const std::string& origin,
                               const ReadContext& context) {
  if (const auto named = ChargeDistribution::named(text)) return *named;
  if (Source(text).is_on_disk() && !std::filesystem::exists(Source(text).path)) {
    fail("{}: '{}' is not constant, uniform, increasing, triangular, beta:A,B or the path of a table.",
         origin, text);
  }
  return from_survey(without_percent_signs(read_table(Source(text), LayerUse::table, context)),
                     context.journal);
}

}  // namespace evsite
