#include "input/rollout/read_day_profile.hpp"

#include <algorithm>
#include <numeric>
#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/read_table.hpp"
#include "table/numbers.hpp"

namespace evsite {
namespace {

constexpr std::size_t profile_hours = 24;

std::vector<double> weights_in(const Table& table) {
  if (table.size() != profile_hours)
    fail("{} has {}. Give --day-profile a header, and 24 rows from midnight.", table.label,
         count_of(table.size(), "row"));
  const auto hour = table.find({"hour", "time", "hr"});
  auto column = table.find({"share", "weight", "energy", "kwh", "load", "profile", "percent"});
  if (!column && table.columns.size() == (hour ? 2 : 1)) column = hour == 0U ? 1 : 0;
  if (!column)
    fail("{}: which of its columns ({}) has the energy? Name it 'share'.", table.label,
         list_of(table.columns));
  std::vector<std::pair<std::int64_t, double>> hours;
  const NumberColumn numbers(table, *column);
  for (std::size_t row = 0; row < table.size(); ++row) {
    const auto own =
        hour ? to_integer(split(table.cell(row, hour), ":-")[0]) : static_cast<std::int64_t>(row);
    const auto weight = table.cell(row, column).ends_with('%') ? numbers.share_at(row) : numbers.at(row);
    if (!own || !weight)
      fail("{}: its hour or its share is missing. Give both, as in 8 and 4.3.", table.place(row));
    hours.emplace_back(*own, *weight);
  }
  std::sort(hours.begin(), hours.end());
  std::vector<double> weights;
  for (const auto& [own, weight] : hours) {
    if (own - hours[0].first != std::ssize(weights) || own > std::ssize(weights) + 1)
      fail("{} does not have each hour once. Number them from 0 to 23.", table.label);
    weights.push_back(weight);
  }
  return weights;
}

}  // namespace

std::vector<double> read_day_profile(const std::string& path, const ReadContext& context) {
  // France's and Germany's fastest chargers, over a whole week.
  std::vector<double> shares{1.0, 0.7, 0.5, 0.5, 0.7, 1.2, 2.0, 3.0, 4.3, 5.5, 6.8, 7.5,
                             7.8, 7.4, 7.3, 7.6, 7.6, 7.1, 6.3, 5.0, 3.9, 2.8, 2.1, 1.5};
  if (!path.empty()) shares = weights_in(read_table(Source(path), LayerUse::table, context));
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  if (total == 0) fail("{} has no energy in any hour. Give some hour a share above 0.", Source(path).label());
  for (double& share : shares) share /= total;
  return shares;
}

}  // namespace evsite
