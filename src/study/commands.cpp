#include <filesystem>

#include "core/connection.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"
#include "evsite/evsite.hpp"
#include "output/json.hpp"
#include "output/summary.hpp"
#include "study/load_demand.hpp"
#include "study/load_sites.hpp"
#include "study/solve.hpp"

namespace evsite {
namespace {

StudyArea load_area(const Settings& settings, const ReadContext& context,
                    std::vector<std::pair<std::string, std::string>>& input_files) {
  context.journal.begin_phase("roads", 0);
  Roads roads = read_roads(settings.roads, settings.road_options, settings.units, context);
  if (!roads.own_demand.empty() && settings.demand.table.empty() && !roads.own_demand.starts_with("/vsi"))
    input_files.emplace_back("demand", roads.own_demand);
  check_placement(settings.output, roads.network);
  const auto demand = std::make_shared<AreaDemand>();
  const auto network = std::make_shared<RoadNetwork>();
  StudyArea area{*network, *demand, demand->zoning, {}, {}, {}, {network, demand}};
  if (settings.command == Command::network) {
    label_as_if_zoned(roads, settings.demand);
    demand->has_own_connectors = true;
    *network = std::move(roads.network);
    return area;
  }

  context.journal.begin_phase("demand", 0.08);
  DemandLoader loader(settings, roads, context, *demand);
  PlacedSites placed = load_sites(settings.sites, roads, context);
  *network = std::move(roads.network);
  const auto router = std::make_shared<const Router>(to_graph(area.network));
  area.instance = std::make_shared<const SitingInstance>(
      router, area.zoning.cell_nodes, std::make_shared<const TripTable>(loader.trips(*router)),
      std::move(placed.sites), placed.candidate_count, std::move(placed.existing));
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
    result.charging_trips = plan->charging_trips;
    plan->add_figures(result);

    for (const StationFigures& station : plan->stations) {
      result.stations.push_back({findings.site(station.site).label, findings.area.sites[station.site].name,
                                 station.is_existing, station.charges, station.ports, station.kw});
    }
  }
  result.cut_short = findings.cut_short;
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

Result run_study(const Settings& settings, const Model& model, const Observer& observer) {
  Journal journal(observer, settings.time_limit_seconds);
  const ReadContext context{journal, settings.crs_wkt, settings.encoding, settings.decimal_mark};
  auto input_files = settings.input_files;
  check_outputs(settings.output, settings.command, input_files);

  Findings findings(load_area(settings, context, input_files));
  findings.command = settings.command;
  findings.title = title_of(settings.roads);

  findings.units = settings.units;
  findings.options = settings.record;
  if (has_plan(settings.command) || settings.command == Command::assign)
    solve(settings, model, context, nullptr, findings);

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
    const auto model = read_model(OptionReader(scenario, command), settings);
    Result result;
    with_threads(settings.threads, [&] { result = run_study(settings, *model, observer); });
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
