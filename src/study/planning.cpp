#include "study/planning.hpp"

#include "core/text.hpp"
#include "geo/crs.hpp"
#include "input/read_charge.hpp"
#include "models/range/engine/lagrangian_bound.hpp"
#include "siting/spacing.hpp"
#include "study/result_checks.hpp"

namespace evsite {
namespace {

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
    LimitSettings limits{
        std::nullopt, settings_.sites.budget.value_or(infinity),
        spacing_rule(area_.network, instance_, area_.sites, settings_.sites.min_spacing_km, geodesic_km)};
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
                cell_weights(area_.zoning)};
    for (const ZonePart& part : area_.zoning.parts) {
      if (const auto& own = area_.zoning.zones[part.zone].charge)
        fleet.charge[part.cell] = area_.zoning.charges[*own];
    }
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
