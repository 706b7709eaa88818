#include "models/everyday/everyday_model.hpp"

#include "core/text.hpp"
#include "models/everyday/engine/port_search.hpp"
#include "models/everyday/everyday_plan.hpp"
#include "models/everyday/plan_size.hpp"

namespace evsite {
namespace {

/// Of the sample that steers the solver and the build order.
constexpr std::size_t guide_pairs = 4096;

class Planner {
 public:
  Planner(const PlanningTask& task, std::size_t scenario_count, bool is_exhaustive)
      : task_(task),
        area_(task.findings.area),
        journal_(task.journal),
        scenario_count_(scenario_count),
        is_exhaustive_(is_exhaustive),
        times_(*area_.instance, task.assigner.assign().link_hours),
        spacing_(task.limits()) {}

  /// All that can fail on the user's input, before the long work starts.
  void prepare(const EverydayScenario& scenario) const {
    const double wanted = demand_of(scenario).total();
    if (task_.settings.sites.chooses_sites())
      PortLimits(*area_.instance, size_for_search(scenario, area_, spacing_, wanted).ports);
  }

  void plan_for(const EverydayScenario& scenario) {
    task_.begin("queues", 0.2, scenario_count_);
    const ChargeDemand demand = demand_of(scenario);
    const Stations existing = existing_stations(scenario, area_);
    const PairSample sample(demand, guide_pairs);
    const WholeTable table(sample);
    if (!before_ || demand.charges_per_km != before_rates_) {
      before_rates_ = demand.charges_per_km;
      before_ = table.serve(existing, WholeTable::Detail::all);
      traffic_before_ = task_.assigner.assign(existing.empty() ? nullptr : &before_->stops);
    }
    const auto solve = [&](const PlanSize& size) {
      task_.begin("search", 0.3, scenario_count_);
      FoundPlan found = search(demand.scaled(size.demand_share), PortLimits(*area_.instance, size.ports));
      task_.begin("queues", 0.7, scenario_count_);
      Served served = table.serve(std::move(found.stations), WholeTable::Detail::all);
      const std::vector<Opening> order = opening_order(served.stations, existing.size(), sample, table);
      task_.begin("traffic", 0.8, scenario_count_);
      Equilibrium traffic = task_.assigner.assign(served.stations.empty() ? nullptr : &served.stops);
      auto figures = std::make_unique<EverydayPlan>(scenario, served, *before_, order, area_);
      figures->traffic = std::move(traffic);
      figures->travel_hours_before = traffic_before_.travel_hours;
      figures->flow_before_vph = traffic_before_.flow_vph;
      figures->planned_demand_share = size.demand_share;
      figures->runners_up = std::move(found.runners_up);
      figures->cut_short = found.cut_short;
      return figures;
    };
    if (task_.settings.command == Command::evaluate)
      task_.findings.plans.push_back(solve(size_for_given_plan(scenario, area_, demand.total())));
    if (!task_.settings.sites.chooses_sites()) return;
    auto figures = solve(size_for_search(scenario, area_, spacing_, demand.total()));
    figures->budget = scenario.budget;
    task_.keep(std::move(figures));
  }

 private:
  ChargeDemand demand_of(const EverydayScenario& scenario) const {
    return charge_demand(scenario, area_.zoning, *area_.instance, times_);
  }

  FoundPlan search(const ChargeDemand& demand, const PortLimits& limits) const {
    if (limits.count() == 0 && limits.ports_for({}) == 0) return {limits.given(), {}, false};
    const PortSearch search{demand, limits, task_.settings.seed, journal_};
    return is_exhaustive_ ? try_every_plan(search) : search_sites_and_ports(search);
  }

  const PlanningTask& task_;
  const StudyArea& area_;
  Journal& journal_;
  std::size_t scenario_count_;
  bool is_exhaustive_;
  TravelTimes times_;
  LimitSettings spacing_;
  /// Today's stations alone, and the demand that they were solved for.
  std::optional<Served> before_;
  Equilibrium traffic_before_;
  std::vector<double> before_rates_;
};

class EverydayModel : public Model {
 public:
  EverydayModel(const OptionReader& options, const Settings& settings)
      : scenarios_(read_everyday_scenarios(options, settings)),
        is_exhaustive_(options["method"].choice({"auto", "exhaustive"}) == 1) {}

  std::size_t scenario_count() const override { return scenarios_.size(); }

  void plan(const PlanningTask& task) const override {
    existing_stations(scenarios_[0], task.findings.area, &task.journal);
    task.begin("traffic", 0, scenarios_.size());
    Planner planner(task, scenarios_.size(), is_exhaustive_);
    for (const EverydayScenario& scenario : scenarios_) planner.prepare(scenario);
    for (const EverydayScenario& scenario : scenarios_) {
      if (task.findings.plans.empty() || !task.journal.should_stop()) planner.plan_for(scenario);
    }
  }

 private:
  std::vector<EverydayScenario> scenarios_;
  bool is_exhaustive_;
};

}  // namespace

std::unique_ptr<Model> read_everyday_model(const OptionReader& options, const Settings& settings) {
  return std::make_unique<EverydayModel>(options, settings);
}

}  // namespace evsite
