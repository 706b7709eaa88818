#include "options/options.hpp"

#include <vector>

#include "charging/charge_distribution.hpp"
#include "core/error.hpp"
#include "core/source.hpp"
#include "core/text.hpp"
#include "table/numbers.hpp"

namespace evsite {

std::span<const Option> all_options() {
  using enum Option::Trait;
  // clang-format off
  static const std::vector<Option> options = {
      {"roads", "Roads", "ROADS", "", input,
       "OpenStreetMap file, line layer, GMNS folder, TNTP network or network file"},
      {"road-field", "Roads", "ROLE=FIELD", "", list,
       "The field for id, name, class, oneway, speed, lanes, capacity, level, status, alpha, beta or count"},
      {"road-values", "Roads", "ROLE:CODE=MEANING", "", list, "What a layer's own code of class, oneway or status means, as in oneway:H=along"},
      {"road-where", "Roads", "CONDITION", "", plain, "Which rows of a layer to read, in SQL, as in OWNER <> 'private'"},
      {"road-classes", "Roads", "CSV", "", input,
       "Speed, lanes, capacity a lane, alpha, beta and drivable for each class"},
      {"crs", "Roads", "CRS", "", plain, "Coordinate system of inputs that lack one, such as EPSG:27700"},
      {"speed-unit", "Roads", "mph|kmh", "", plain, "Unit of a layer's speeds; found from the data if not given"},
      {"snap", "Roads", "LENGTH", "1m", plain, "Widest gap to close at the end of a line"},
      {"node-crossings", "Roads", "", "", flag, "Join lines that cross without a shared vertex"},
      {"ignore-turn-bans", "Roads", "", "", flag, "Allow every turn, whatever the roads say"},
      {"boundary", "Roads", "LAYER", "", input, "Polygons to which zones and sites are limited"},
      {"boundary-margin", "Roads", "LENGTH", "3km", plain, "How far beyond the boundary roads are kept"},
      {"length-unit", "Roads", "LENGTH", "1km", plain, "TNTP: the length of one unit"},
      {"time-unit", "Roads", "TIME", "1min", plain, "TNTP: the time of one unit"},
      {"nodes", "Roads", "FILE", "", input, "TNTP: the nodes' coordinates"},
      {"encoding", "Roads", "NAME", "", plain, "Code page of text that is not Unicode, such as CP1251"},
      {"decimal", "Roads", "point|comma", "", plain, "Decimal mark of tables that leave it open"},

      {"zones", "Demand", "LAYER", "", input, "Polygons, points, or a table with coordinates or node ids"},
      {"zone-table", "Demand", "TABLE", "", input, "A census table to join to the zones by id"},
      {"zone-field", "Demand", "ROLE=FIELD", "", list, "The field for id, population, jobs, soc, weight, ev_share or rapid_share"},
      {"zone-count", "Demand", "N", "", plain, "About how many cells to model; 500, or fewer in a small town"},
      {"demand", "Demand", "TABLE", "", input, "Vehicle trips between zones; estimated if not given, or if 'estimate'"},
      {"demand-field", "Demand", "ROLE=FIELD", "", list, "The column for origin, destination or trips"},
      {"demand-where", "Demand", "CONDITION", "", plain, "Which rows of a long trip table to read, in SQL, as in mode = 'Car'"},
      {"demand-scale", "Demand", "FACTOR", "1", plain, "Multiplies all trips, such as 0.1 from a day to its peak hour"},
      {"max-lost", "Demand", "SHARE", "5%", plain, "Most trips that may be unmatched or unreachable"},
      {"population", "Demand", "N|FILE.tif", "", input | list, "Residents of the whole area, or a raster of them, for estimated demand; once for each tile"},
      {"trip-rate", "Demand", "RATE", "0.12", plain, "Peak-hour car trips a resident, for estimated demand"},
      {"mean-trip", "Demand", "LENGTH", "", plain, "Mean length of estimated trips; 8km in a city, and growing with the map"},
      {"gateways", "Demand", "auto|none|LAYER", "", input,
       "Where traffic enters and leaves the map; auto with estimated demand, none with a trip table"},
      {"counts", "Demand", "LAYER", "", input, "Traffic counts, as points beside the roads"},
      {"count-field", "Demand", "ROLE=FIELD", "", list, "The field for count, direction, lane, vehicle, year, month, day, date, hour, minute, site or name"},
      {"count-values", "Demand", "CODE=DIRECTION", "", list, "What the counts' own codes of direction mean, as in 1=N,5=S"},
      {"count-where", "Demand", "CONDITION", "", plain, "Which rows of the counts to read, in SQL, as in hour = 8"},
      {"count-period", "Demand", "day|hour", "", plain, "What the counts cover; found from their field's name if not given"},
      {"count-directions", "Demand", "one|both|add", "", plain, "What a count without a direction covers; both for a day's. add sums the directions of each place"},
      {"count-peak-share", "Demand", "SHARE", "9%", plain, "Share of a day's counted traffic that is in the peak hour"},
      {"fit-counts", "Demand", "", "", flag, "Adjust the trips to the counts, and report the fit on counts held out"},

      {"model", "EVs", "range|everyday", "range", plain,
       "range rescues the emptiest batteries; everyday serves ordinary charging, with queues"},
      {"ev-share", "EVs", "SHARE", "0.1", swept | yearly, "Share of trips made by EVs; in the range model, by those that rely on public rapid charging; in a rollout, the first year's or YEAR=SHARE, and Europe's outlook if not given"},

      {"evs", "Everyday model", "N", "", swept | yearly | everyday_only, "EVs registered in the area, in place of --ev-share for its own trips; in a rollout, the first year's or YEAR=N"},
      {"daily-km", "Everyday model", "LENGTH", "35km", everyday_only, "How far each of --evs drives in a day"},
      {"rapid-share", "Everyday model", "SHARE", "0.2", swept | everyday_only, "Share of EVs' energy from public rapid chargers; from a gateway, 0.5 or its own"},
      {"kwh-per-km", "Everyday model", "KWH", "0.19", everyday_only, "Energy used a km"},
      {"charge-kwh", "Everyday model", "KWH", "32", everyday_only, "Energy taken in one charge"},
      {"charge-time-cv", "Everyday model", "RATIO", "0.6", everyday_only, "Standard deviation of --charge-time over its mean"},
      {"choice-spread", "Everyday model", "TIME", "2min", everyday_only, "How much other things than time sway the choice of station"},
      {"give-up", "Everyday model", "TIME", "15min", everyday_only, "What going without a rapid charge costs a driver"},
      {"peak-share", "Everyday model", "SHARE", "8%", everyday_only, "Share of a day's charges that are in the modelled hour"},
      {"ports", "Everyday model", "N", "", swept | everyday_only | not_in_rollout, "New ports in all; if not given, enough for --max-fill, or what --budget buys"},
      {"min-ports", "Everyday model", "N", "2", everyday_only, "Fewest ports at a new station"},
      {"max-ports", "Everyday model", "N|none", "", everyday_only, "Most ports at a site with no limit of its own; 12 if not given, unless the plan needs more"},
      {"max-fill", "Everyday model", "SHARE|none", "40%", swept | everyday_only, "Most of all ports' capacity that the charges wanted should fill in the peak hour"},
      {"size-pull", "Everyday model", "POWER", "0.7", everyday_only, "A station's pull grows as its ports to this power"},
      {"access-time", "Everyday model", "TIME", "5min", everyday_only, "Longest drive from home at which a station counts as near"},
      {"fit-use", "Everyday model", "", "", flag | everyday_only, "Fit the demand and each station's appeal to the observed use of --existing"},
      {"port-cost", "Everyday model", "AMOUNT", "", everyday_only, "Cost of a new port; 100000 in a rollout", "", "100000"},
      {"expand-existing", "Everyday model", "", "", flag | everyday_only, "Let new ports go to today's stations, at no site cost"},


      {"years", "Rollout", "FIRST..LAST", "", rollout_only, "The years to plan, such as 2027..2035; the next ten if not given"},
      {"uptake", "Rollout", "TABLE", "", input | rollout_only, "EVs or their shares, with a column or a row a year, for the area or for each zone"},
      {"uptake-field", "Rollout", "ROLE=FIELD", "", list | rollout_only, "The column for year, evs, share or zone"},
      {"uptake-where", "Rollout", "CONDITION", "", rollout_only, "Which rows of the uptake to read, in SQL, as in council = 'Newport'"},
      {"growth", "Rollout", "RATE", "0.21", swept | rollout_only, "How fast the EV share grows, where no years are given for it"},
      {"use-year", "Rollout", "YEAR", "", rollout_only, "The year of the observed use, for --fit-use; the first if not given"},
      {"yearly-budget", "Rollout", "AMOUNT", "", swept | rollout_only, "Most to spend a year; what is not spent carries over"},
      {"access-share", "Rollout", "SHARE|none", "none", swept | rollout_only, "Share of residents to be within --access-time of a station by the last year"},
      {"grid", "Rollout", "LAYER", "", input | rollout_only, "Substations with their headroom: points, supply areas or a table"},
      {"grid-field", "Rollout", "ROLE=FIELD", "", list | rollout_only, "The field for id, name, headroom, x or y"},
      {"grid-where", "Rollout", "CONDITION", "", rollout_only, "Which rows of the grid to read, in SQL, as in type = 'Primary'"},
      {"headroom-unit", "Rollout", "kW|MW|kVA|MVA", "", rollout_only, "Unit of the headroom, where the grid's table has none"},
      {"upgrade-cost", "Rollout", "AMOUNT", "", swept | rollout_only, "Cost of a kW beyond a substation's headroom; without it, the headroom is a limit"},
      {"cable-cost", "Rollout", "AMOUNT", "0", rollout_only, "Cost of a km of straight line from a site to its substation"},
      {"day-profile", "Rollout", "TABLE", "", input | rollout_only, "The share of a day's energy in each of its 24 hours"},

      {"running-cost", "Money", "AMOUNT", "10000", everyday_only, "Cost of running a port for a year"},
      {"margin", "Money", "AMOUNT", "0.30", everyday_only, "Price less the cost of energy, a kWh"},
      {"value-of-time", "Money", "AMOUNT", "15", everyday_only, "What an hour is worth to a driver"},
      {"discount-rate", "Money", "SHARE", "3.5%", everyday_only, "How much less the same sum is worth each year later"},
      {"life", "Money", "YEARS", "10", everyday_only, "Years that equipment lasts"},
      {"currency", "Money", "LABEL", "", everyday_only, "A label for money, such as EUR; nothing is converted"},

      {"range", "Range model", "LENGTH", "300km", swept | range_only, "Range on a full battery"},
      {"soc", "Range model", "NAME|TABLE", "uniform", swept | input | range_only,
       "Charge at the start of trips: constant, uniform, increasing, triangular, beta:A,B or a table"},
      {"reserve", "Range model", "LENGTH", "0km", range_only, "Range that drivers want left on arrival"},
      {"omega", "Range model", "WEIGHT", "0.5", swept | range_only, "Weight of a failed km against an hour of travel, from 0 to 1"},
      {"gamma", "Range model", "RATIO", "", swept | range_only, "The same as a ratio: omega = gamma / (1 + gamma)"},
      {"max-detour", "Range model", "LENGTH", "none", swept | range_only, "Longest detour that a driver accepts"},

      {"stations", "Sites", "P", "", swept, "How many new stations; for sweep also a range, such as 1..20"},
      {"plan", "Sites", "SITES", "", input, "The sites to score: a layer, a CSV with coordinates, or node ids"},
      {"candidates", "Sites", "SITES", "", input,
       "Where stations may go: a layer, a CSV, node ids, nodes, junctions, plots, or parking,fuel from the map"},
      {"candidate-count", "Sites", "N", "2000", plain, "Most junctions to consider when there are no --candidates"},
      {"existing", "Sites", "SITES", "", input, "Stations that are open today; osm reads them from the map"},
      {"include-tesla", "Sites", "", "", flag, "Count existing chargers that serve only Teslas"},
      {"site-field", "Sites", "ROLE=FIELD", "", list, "The field for id, name, x, y, cost, ports, kw, power, quantity, connectors, device, status, access, operator, appeal, use, opening_year or substation"},
      {"site-distance", "Sites", "LENGTH", "300m", plain, "Farthest that a listed site may lie from a street"},
      {"exclude", "Sites", "LAYER", "", input | list, "Polygons in which no new station may stand"},
      {"min-spacing", "Sites", "LENGTH", "0km", plain, "Least distance from a new station to any other; 1km in the everyday model", "1km"},
      {"budget", "Sites", "AMOUNT", "", swept_in_everyday, "Most that the plan may cost, in place of -p or beside it"},
      {"site-cost", "Sites", "AMOUNT", "", plain, "Cost of a site that has none of its own; 50000 in a rollout", "", "50000"},
      {"nearby", "Sites", "LENGTH", "500m", plain, "Sites this close count as the same spot"},

      {"charge-time", "Sizing", "TIME", "30min", plain, "How long a charge holds a port"},
      {"port-power", "Sizing", "POWER", "150kW", plain, "Power of one port"},
      {"max-wait", "Sizing", "TIME", "5min", range_only, "Longest mean wait for a port, in the range model"},

      {"objective", "Search", "NAME", "total", swept | range_only, "What the range model minimises: total, failed-km or failed-trips"},
      {"method", "Search", "NAME", "auto", plain, "auto, exhaustive, or in the range model anneal (the paper's)"},
      {"anneal-plans", "Search", "N", "5000", range_only, "How many plans --method anneal solves"},
      {"solver", "Search", "NAME", "auto", plain, "auto, or frank-wolfe (the paper's)"},
      {"gap", "Search", "GAP", "", plain, "Relative gap of each equilibrium; see docs/speed.md for the default"},
      {"seed", "Search", "N", "1", plain, "The same input and seed give the same plan"},
      {"time-limit", "Search", "TIME", "", plain, "End the work this long after the start, with its best plan so far"},
      {"threads", "Search", "N", "", plain, "Most threads to use; all if not given"},

      {"output", "Output", "FILE", "", output, "A .gpkg, .shp, .geojson or .csv, or PG:...; for export, a folder"},
      {"format", "Output", "tntp|gmns", "", plain, "What to export"},
      {"output-crs", "Output", "CRS", "", plain, "Coordinate system of the output; the roads' if not given"},
      {"units", "Output", "metric|us", "metric", plain, "Units of what people read; fields stay metric"},
      {"overwrite", "Output", "", "", flag, "Replace an output that exists"},
      {"title", "Output", "TEXT", "", plain, "The name of the place, for the report and the printed map; else that of the roads' file"},
      {"report", "Output", "FILE.html", "", output, "Also write a report for people without GIS"},
      {"class-table", "Output", "FILE.csv", "", output, "Also write how each road class was read, in the form that --road-classes takes"},
      {"json", "Output", "", "", flag, "Print the result as one JSON object"},
      {"quiet", "Output", "", "", flag, "Print no progress or notes; warnings still show"},
  };
  // clang-format on
  return options;
}

bool Option::applies_to(Command command) const {
  if (name == "plan") return command == Command::evaluate || command == Command::rollout;
  if (name == "class-table") return command == Command::network;
  if (name == "nearby") return command == Command::sweep;
  if (name == "format") return command == Command::export_files;
  if (name == "output-crs") return command != Command::export_files;
  if (is_any_of(name, {"solver", "gap", "time-limit"}))
    return has_plan(command) || command == Command::assign;
  if (group == "Demand") return command != Command::network || name == "zone-count";
  return has_plan(command) || group == "Roads" || name == "threads" ||
         (group == "Output" && name != "report");
}

bool Option::has_part_in(ModelKind model) const {
  if (model == ModelKind::rollout) return !is(range_only) && !is(not_in_rollout);
  return !is(rollout_only) && !is(model == ModelKind::range ? everyday_only : range_only);
}

std::string_view Option::default_in(ModelKind model) const {
  if (model == ModelKind::rollout && !rollout_default.empty()) return rollout_default;
  return model != ModelKind::range && !everyday_default.empty() ? everyday_default : default_value;
}

bool Option::is_accepted_by(Command command) const {
  return applies_to(command) || !is_any_of(name, {"stations", "plan", "report", "format", "class-table"});
}

const Option& option_named(std::string_view name) {
  const std::string wanted = name == "p" ? "stations" : replace_all(std::string(name), "_", "-");
  std::vector<std::string> alike;
  for (const Option& option : all_options()) {
    if (option.name == wanted) return option;
    if (option.name.substr(0, 3) == wanted.substr(0, 3)) alike.emplace_back(option.name);
  }
  fail_usage("'{}' is not an option. {}", name,
             alike.empty() ? "evsite site --help lists them." : "Did you mean " + list_of(alike) + "?");
}

bool is_site_keyword(const std::string& value) {
  const auto words = words_of(value, ", ");
  const auto is_id = [](std::string_view word) { return to_integer(word).has_value(); };
  const auto is_word = [](std::string_view word) {
    return is_any_of(word, {"parking", "fuel", "osm", "nodes", "junctions", "plots", "none"});
  };
  return std::all_of(words.begin(), words.end(), is_id) || std::all_of(words.begin(), words.end(), is_word);
}

bool is_path(const Option& option, const std::string& value) {
  if ((!option.is(Option::input) && !option.is(Option::output)) || !Source(value).is_on_disk()) return false;
  if (option.name == "demand") return value != "estimate";
  if (option.name == "gateways") return !is_any_of(lower(value), {"auto", "none"});
  if (option.name == "population")
    return !looks_numeric(value) && value.find_first_of("./") != std::string::npos;
  if (option.name == "soc") return !ChargeDistribution::named(value) && !value.starts_with("beta:");
  return option.value_name != "SITES" || !is_site_keyword(value);
}

}  // namespace evsite
