#include "study/planning.hpp"

#include "core/text.hpp"
#include "geo/crs.hpp"
#include "input/read_charge.hpp"
#include "models/range/engine/lagrangian_bound.hpp"
#include "study/result_checks.hpp"

namespace evsite {
namespace {

/// In a straight line on a map; by road on a benchmark network, whose coordinates need not fit its lengths.
std::function<bool(SiteId, SiteId)> spacing_rule(const StudyArea& area, double least_km) {
  if (least_km == 0) return {};
  if (area.network.rules.is_to_scale) {
    return [&area, least_km](SiteId first, SiteId second) {
      const std::array<Position, 2> ends = {area.sites[first].at.value_or(Position()),
                                            area.sites[second].at.value_or(Position())};
      const double rough_km = area.network.plane.length_m(ends) / metres_per_km;
      return (std::abs(rough_km / least_km - 1) > 0.05 ? rough_km : geodesic_km(ends)) < least_km;
    };
  }
  std::vector<NodeId> nodes;
  for (const Site& site : area.instance->sites()) nodes.push_back(site.node);
  const auto is_close =
      std::make_shared<std::vector<std::vector<bool>>>(nodes.size(), std::vector<bool>(nodes.size()));
  const Router& router = area.instance->router();
  router.search_from(
      nodes, router.graph().lengths_km(), [&](std::size_t first, std::size_t count, const Phast& phast) {
        for (std::size_t site = 0; site < nodes.size(); ++site) {
          for (std::size_t lane = 0; lane < count; ++lane)
            (*is_close)[first + lane][site] = phast.cost(lane, nodes[site]) < least_km - tie_km;
        }
      });
  return [is_close](SiteId first, SiteId second) {
    return (*is_close)[first][second] || (*is_close)[second][first];
  };
}

class Planner {
 public:
  Planner(const Settings& settings, const ReadContext& context, Findings& findings)
      : settings_(settings),
        context_(context),
        journal_(context.journal),
        findings_(findings),
        area_(findings.area),
        instance_(*area_.instance),
        scorer_(instance_, settings.solver, settings.gap, journal_) {}

  void run() {
    if (settings_.command == Command::assign) {
      journal_.begin_phase("traffic", 0.3);
      findings_.assignment = scorer_.assign();
    } else {
      prepare();
      for (const RangeScenario& variant : settings_.variants) {
        if (findings_.plans.empty() || !journal_.should_stop()) plan_for(variant);
      }
    }
    if (settings_.command == Command::sweep) finish_sweep();
    findings_.count_fit = fit_to_counts(area_.network, findings_.traffic()->flow_vph);
    check_results(findings_, scorer_.target_gap(), journal_);
  }

 private:
  /// All that can fail on the user's input, before the long work starts.
  void prepare() {
    for (const RangeScenario& variant : settings_.variants) {
      if (!charges_.contains(variant.soc))
        charges_.emplace(variant.soc, read_charge(variant.soc, "--soc", context_));
    }
    if (!settings_.sites.chooses_sites()) return;
    LimitSettings limits{std::nullopt, settings_.sites.budget.value_or(infinity),
                         spacing_rule(area_, settings_.sites.min_spacing_km)};
    if (settings_.sites.counts.empty()) limits_.emplace_back(instance_, limits);
    for (const std::size_t count : settings_.sites.counts) {
      limits.count = count;
      limits_.emplace_back(instance_, limits);
    }
    if (settings_.search.method == Method::exhaustive) require_few_plans(limits_.back());
  }

  Fleet fleet_of(const RangeScenario& variant) const {
    const std::size_t cells = instance_.cell_count();
    Fleet fleet{variant.ev_share, variant.rules, std::vector(cells, charges_.at(variant.soc)),
                std::vector<double>(cells)};
    std::vector<double> trips(cells);
    for (const ZonePart& part : area_.zoning.parts) {
      const Zone& zone = area_.zoning.zones[part.zone];
      if (zone.charge) fleet.charge[part.cell] = area_.zoning.charges[*zone.charge];
      fleet.weight[part.cell] += zone.weight * part.trips;
      trips[part.cell] += part.trips;
    }
    for (std::size_t cell = 0; cell < cells; ++cell)
      fleet.weight[cell] = trips[cell] > 0 ? fleet.weight[cell] / trips[cell] : 1;
    return fleet;
  }

  std::size_t scenario_count() const {
    return settings_.variants.size() * std::max<std::size_t>(1, limits_.size());
  }

  /// `part` is how far through one scenario the phase begins.
  void begin(const std::string& phase, double part) {
    const double scenarios_done =
        settings_.command == Command::sweep ? static_cast<double>(findings_.plans.size()) : 0;
    journal_.begin_phase(phase,
                         0.15 + 0.75 * (scenarios_done + part) / static_cast<double>(scenario_count()));
  }

  void plan_for(const RangeScenario& variant) {
    begin("traffic", 0);
    const Problem problem(instance_, fleet_of(variant), variant.objective);
    const Score baseline = scorer_.score(problem, {});
    const FigureSetting setting{area_.zoning, area_.sites, settings_.sizing};
    if (settings_.command == Command::evaluate) {
      findings_.plans.push_back(
          figures_of_plan(problem, variant, scorer_.score(problem, area_.given_plan), baseline, setting));
    }
    LagrangianBound floors(problem, journal_);
    for (const PlanLimits& limits : limits_) {
      if (settings_.command == Command::sweep && !findings_.plans.empty() && journal_.should_stop()) return;
      begin("search", 0.3);
      SearchSettings search_settings = settings_.search;
      search_settings.follows_on = settings_.command == Command::sweep && !findings_.plans.empty();
      if (search_settings.follows_on)
        search_settings.start =
            findings_.plans[findings_.plans.size() - (&limits == limits_.data() ? limits_.size() : 1)].plan;
      SearchResult result = search({problem, limits, search_settings, baseline, scorer_, journal_});

      begin("floor", 0.85);
      PlanFigures figures = figures_of_plan(problem, variant, std::move(result.best), baseline, setting);
      figures.runners_up = std::move(result.runners_up);
      figures.cut_short = result.cut_short;
      figures.floor_km = std::min(figures.outcome.failed_km, floors.floor_km(limits, figures.plan));
      keep(std::move(figures));
    }
  }

  void keep(PlanFigures figures) {
    if (settings_.command == Command::evaluate) {
      findings_.rival = std::move(figures);
      return;
    }
    if (!findings_.plans.empty()) findings_.plans.back().drop_detail();
    findings_.plans.push_back(std::move(figures));
  }

  void finish_sweep() {
    findings_.steadiness = site_steadiness(area_, findings_.plans, settings_.sites.nearby_km);
    if (findings_.plans.size() == scenario_count()) return;
    findings_.plans.back().cut_short = true;
    journal_.warn("The sweep was cut short after {} of {}.", findings_.plans.size(),
                  count_of(scenario_count(), "scenario"));
  }

  const Settings& settings_;
  const ReadContext& context_;
  Journal& journal_;
  Findings& findings_;
  const StudyArea& area_;
  const SitingInstance& instance_;

  Scorer scorer_;
  std::map<std::string, ChargeDistribution> charges_;
  std::vector<PlanLimits> limits_;
};

}  // namespace

void run_model(const Settings& settings, const ReadContext& context, Findings& findings) {
  Planner(settings, context, findings).run();
}

}  // namespace evsite
