#include "models/everyday/everyday_model.hpp"

#include "core/text.hpp"
#include "models/everyday/engine/port_search.hpp"
#include "models/everyday/everyday_plan.hpp"
#include "models/everyday/everyday_scorer.hpp"
#include "models/everyday/plan_size.hpp"

namespace evsite {
namespace {

class Planner {
 public:
  Planner(const EverydaySetting& setting, std::size_t scenario_count, bool is_exhaustive)
      : setting_(setting),
        task_(setting.task),
        scenario_count_(scenario_count),
        is_exhaustive_(is_exhaustive) {}

  /// All that can fail on the user's input, before the long work starts.
  void prepare(const EverydayScenario& scenario, Journal* journal) const {
    const PortRules rules(scenario, setting_.area, setting_.calibration, journal);
    const double wanted = setting_.demand_of(scenario).total();
    if (task_.settings.command == Command::evaluate) rules.for_given_plan(wanted);
    if (task_.settings.sites.chooses_sites)
      PortLimits::require_a_plan(*setting_.area.instance, rules.for_search(setting_.spacing, wanted).ports);
  }

  void plan_for(const EverydayScenario& scenario) {
    task_.begin("queues", 0.2, 0.3, scenario_count_);
    const PortRules rules(scenario, setting_.area, setting_.calibration);
    ChargeDemand demand = setting_.demand_of(scenario);
    if (!scorer_ || demand.charges_per_km != scorer_->demand().charges_per_km)
      scorer_.emplace(setting_, std::move(demand), rules.existing(),
                      std::max(setting_.area.given_plan.size(), task_.settings.sites.most_stations()));
    const double wanted = scorer_->demand().total();
    if (task_.settings.command == Command::evaluate)
      task_.findings.plans.push_back(solve(scenario, rules.for_given_plan(wanted)));
    if (!task_.settings.sites.chooses_sites) return;
    auto figures = solve(scenario, rules.for_search(setting_.spacing, wanted));
    figures->budget = scenario.budget;
    task_.keep(std::move(figures));
  }

 private:
  std::unique_ptr<EverydayPlan> solve(const EverydayScenario& scenario, const PlanSize& size) {
    task_.begin("search", 0.3, 0.7, scenario_count_);
    FoundPlan found =
        search(scorer_->demand().scaled(size.demand_share), PortLimits(*setting_.area.instance, size.ports));
    task_.begin("queues", 0.7, 0.8, scenario_count_);
    const Served served = scorer_->serve(std::move(found.stations));
    auto figures = std::make_unique<EverydayPlan>(scenario, served, scorer_->today(),
                                                  scorer_->order_of(served.stations), setting_);
    task_.begin("traffic", 0.8, 1, scenario_count_);
    scorer_->add_traffic(served, *figures);
    figures->planned_demand_share = size.demand_share;
    figures->runners_up = std::move(found.runners_up);
    figures->cut_short = found.cut_short;
    return figures;
  }

  FoundPlan search(const ChargeDemand& demand, const PortLimits& limits) const {
    if (limits.count() == 0 && limits.ports_for({}) == 0) return {limits.given(), {}, false};
    const PortSearch search{demand, limits, task_.settings.seed, task_.journal};
    return is_exhaustive_ ? try_every_plan(search) : search_sites_and_ports(search);
  }

  const EverydaySetting& setting_;
  const PlanningTask& task_;
  std::size_t scenario_count_;
  bool is_exhaustive_;
  std::optional<EverydayScorer> scorer_;
};

class EverydayModel : public Model {
 public:
  EverydayModel(const OptionReader& options, const Settings& settings, PlanAdviser adviser)
      : adviser_(std::move(adviser)),
        scenarios_(read_everyday_scenarios(options, settings)),
        is_exhaustive_(options["method"].choice({"auto", "exhaustive"}) == 1) {}

  std::size_t scenario_count() const override { return scenarios_.size(); }

  void plan(const PlanningTask& task) const override {
    task.begin("traffic", 0, 0.2, scenarios_.size());
    const EverydaySetting setting(task, scenarios_[0]);
    Planner planner(setting, scenarios_.size(), is_exhaustive_);
    for (const EverydayScenario& scenario : scenarios_)
      planner.prepare(scenario, &scenario == &scenarios_.back() ? &task.journal : nullptr);
    for (const EverydayScenario& scenario : scenarios_) {
      if (task.findings.plans.empty() || !task.journal.should_stop()) planner.plan_for(scenario);
    }
    if (task.settings.command == Command::site && !task.journal.should_stop())
      adviser_(setting, dynamic_cast<const EverydayPlan&>(*task.findings.plan()));
  }

 private:
  PlanAdviser adviser_;
  std::vector<EverydayScenario> scenarios_;
  bool is_exhaustive_;
};

}  // namespace

std::unique_ptr<Model> read_everyday_model(const OptionReader& options, const Settings& settings,
                                           PlanAdviser adviser) {
  return std::make_unique<EverydayModel>(options, settings, std::move(adviser));
}

}  // namespace evsite
