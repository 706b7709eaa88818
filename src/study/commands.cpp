#include <filesystem>

#include "core/connection.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"
#include "evsite/evsite.hpp"
#include "output/json.hpp"
#include "output/summary.hpp"
#include "study/load_demand.hpp"
#include "study/load_sites.hpp"
#include "study/planning.hpp"

namespace evsite {
namespace {

StudyArea load_area(const Settings& settings, const ReadContext& context,
                    std::vector<std::pair<std::string, std::string>>& input_files) {
  context.journal.begin_phase("roads", 0);
  Roads roads = read_roads(settings.roads, settings.road_options, settings.units, context);
  if (!roads.own_demand.empty() && settings.demand.table.empty() && !roads.own_demand.starts_with("/vsi"))
    input_files.emplace_back("demand", roads.own_demand);
  check_placement(settings.output, roads.network);
  StudyArea area;
  if (settings.command == Command::network) {
    label_as_if_zoned(roads, settings.demand);
    area.has_own_connectors = true;
    area.network = std::move(roads.network);
    return area;
  }

  context.journal.begin_phase("demand", 0.08);
  DemandLoader demand(settings, roads, context, area);
  PlacedSites placed = load_sites(settings.sites, roads, context);
  area.network = std::move(roads.network);
  const auto router = std::make_shared<const Router>(to_graph(area.network));
  area.instance = std::make_unique<const SitingInstance>(router, area.zoning.cell_nodes,
                                                         demand.trips(*router), std::move(placed.sites),
                                                         placed.candidate_count, std::move(placed.existing));
  area.sites = std::move(placed.listed);
  area.given_plan = std::move(placed.given_plan);
  return area;
}

Result result_of(const Findings& findings) {
  Result result;
  if (const Equilibrium* traffic = findings.traffic()) {
    result.travel_hours = traffic->travel_hours;
    result.relative_gap = traffic->relative_gap;
  }
  if (const PlanFigures* plan = findings.plan()) {
    result.objective = plan->objective;
    result.failed_trips = plan->outcome.failed_trips;
    result.failed_km = plan->outcome.failed_km;
    result.charging_trips = plan->outcome.charging_trips;
    result.cut_short = plan->cut_short;
    for (const StationFigures& station : plan->stations) {
      result.stations.push_back({findings.site(station.site).label, findings.area.sites[station.site].name,
                                 station.is_existing, station.use.charges, station.ports, station.peak_kw});
    }
  }
  result.warnings = findings.log.warnings;
  result.json = to_json(findings);
  result.summary = to_summary(findings);
  return result;
}

std::string title_of(const std::string& roads) {
  const Source source(roads);
  if (is_database(source.path)) return source.layer;
  const std::filesystem::path path = std::filesystem::absolute(source.path).lexically_normal();
  return (path.has_filename() ? path : path.parent_path()).filename().string();
}

Result run_study(const Settings& settings, const Observer& observer) {
  Journal journal(observer, settings.time_limit_seconds);
  const ReadContext context{journal, settings.crs_wkt, settings.encoding, settings.decimal_mark};
  auto input_files = settings.input_files;
  check_outputs(settings.output, settings.command, input_files);

  Findings findings;
  findings.command = settings.command;
  findings.title = title_of(settings.roads);
  findings.sizing = settings.sizing;
  findings.units = settings.units;
  findings.options = settings.record;
  findings.area = load_area(settings, context, input_files);
  if (settings.command != Command::network && settings.command != Command::export_files)
    run_model(settings, context, findings);

  journal.begin_phase("output", 0.9);
  if (!settings.output.path.empty()) {
    for (const auto& [option, path] : input_files) findings.checksums.emplace_back(option, checksum(path));
  }
  findings.log = journal.log();
  write_outputs(settings.output, findings, input_files, journal);
  findings.log = journal.log();
  return result_of(findings);
}

Result run(Command command, const Scenario& scenario, const Observer& observer) {
  try {
    const Settings settings(scenario, command);
    Result result;
    with_threads(settings.threads, [&] { result = run_study(settings, observer); });
    return result;
  } catch (const std::bad_alloc&) {
    fail(
        "The run needs more memory than is at hand. Lower --zone-count, give fewer --candidates, or use "
        "--boundary.");
  } catch (const std::filesystem::filesystem_error& error) {
    fail("{}: {}. Check the path and its permissions.", hide_passwords(error.path1().string()),
         error.code().message());
  }
}

}  // namespace

Result site(const Scenario& scenario, const Observer& observer) {
  return run(Command::site, scenario, observer);
}

Result evaluate(const Scenario& scenario, const Observer& observer) {
  return run(Command::evaluate, scenario, observer);
}

Result sweep(const Scenario& scenario, const Observer& observer) {
  return run(Command::sweep, scenario, observer);
}

Result check_network(const Scenario& scenario, const Observer& observer) {
  return run(Command::network, scenario, observer);
}

Result assign(const Scenario& scenario, const Observer& observer) {
  return run(Command::assign, scenario, observer);
}

Result export_network(const Scenario& scenario, const Observer& observer) {
  return run(Command::export_files, scenario, observer);
}

}  // namespace evsite
