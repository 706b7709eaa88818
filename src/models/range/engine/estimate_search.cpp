#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "models/range/engine/local_search.hpp"
#include "models/range/engine/search.hpp"

namespace evsite {

namespace {

/// A sample this large ranks plans as the whole table does, but for near ties.
constexpr std::size_t sampled_pairs = 20'000;
/// Optima on the sample that are within this share of its best may be the best on the whole table.
constexpr double sampling_error = 0.002;
/// Below this share of the failures' cost, travel can only tip close calls.
constexpr double minor_travel_share = 0.1;
/// Prices are measured again while the estimate errs by more than this share of the plan's gain.
constexpr double settled_error_share = 1e-3;
/// Stands in for the number of stations where a budget decides it.
constexpr std::size_t usual_station_count = 10;

// Shakes in a row without a new best. They are cheap on a small trip table, and that is where the last
// fraction of a per cent can be had, so there they grow with the cube of the stations.
constexpr std::size_t small_table_pairs = 5'000;
constexpr std::size_t least_patience = 40;
constexpr std::size_t usual_most_patience = 150;
constexpr std::size_t small_table_most_patience = 800;
constexpr std::size_t patience_per_station = 4;
constexpr std::size_t cubed_stations_per_shake = 12;
/// A start from a near scenario's answer needs only a few.
constexpr std::size_t brief_patience = 12;

// Exact checks, budgeted in the units of Scorer::solve_size: always a few milliseconds' worth, and at most
// about a second's.
constexpr std::size_t work_always_checked = 250'000;
constexpr std::size_t work_at_most_checked = 30'000'000;
constexpr std::size_t most_checks_always = 120;
constexpr std::size_t most_checks_ever = 400;
constexpr std::size_t checks_on_any_network = 3;
/// So small that one long search and many exact checks cover it, with no fresh starts.
constexpr std::size_t tiny_solve_size = 10'000;
/// From here on a sweep cannot afford a full search for each scenario.
constexpr std::size_t city_solve_size = 1'000'000;

/// How much work to spend. It follows from sizes, never from the clock, so that runs repeat.
struct Effort {
  std::size_t patience = 0;
  std::size_t optima_to_polish = 3;
  std::size_t least_checks = 1;
  std::size_t most_checks = 1;
  int most_pricings = 3;
  int fresh_starts = 5;
  bool is_brief = false;

  explicit Effort(const SearchTask& task) {
    const std::size_t size = task.scorer.solve_size() + 1;
    const std::size_t stations = task.limits.count().value_or(usual_station_count);
    patience = task.problem.instance().pair_count() <= small_table_pairs
                   ? std::clamp(stations * stations * stations / cubed_stations_per_shake, least_patience,
                                small_table_most_patience)
                   : std::clamp(patience_per_station * stations, least_patience, usual_most_patience);
    if (size < tiny_solve_size) {
      patience = std::max(patience, usual_most_patience);
      fresh_starts = 0;
    }
    least_checks = std::clamp<std::size_t>(work_always_checked / size, 1, most_checks_always);
    most_checks = std::clamp(work_at_most_checked / size, checks_on_any_network, most_checks_ever);
    is_brief = task.settings.follows_on && size > city_solve_size;
    if (is_brief) {
      patience = brief_patience;
      optima_to_polish = most_checks = 1;
      most_pricings = 1;
    }
    if (task.problem.travel_weight() == 0) least_checks = most_checks = 1;  // the estimate is exact
  }

  /// A later round of pricing starts from a good plan.
  std::size_t patience_in_round(int pricing) const { return pricing == 0 ? patience : patience / 4; }
  /// Enough that the queue of plans to check never runs dry before the checks do.
  std::size_t neighbours_to_queue() const { return most_checks / 8 + 2; }
};

std::vector<Plan> best_of(const PlanPool& pool, std::size_t count) {
  std::multimap<double, Plan> ranked;
  for (const auto& [plan, estimate] : pool) ranked.emplace(estimate, plan);
  std::vector<Plan> plans;
  const double worst = ranked.begin()->first + sampling_error * std::abs(ranked.begin()->first);
  for (auto entry = ranked.begin(); entry != ranked.upper_bound(worst) && plans.size() < count; ++entry)
    plans.push_back(entry->second);
  return plans;
}

/// Whether a trip's travel costs so little beside its failure that it can only tip close calls.
bool is_travel_minor(const Problem& problem, const MarginalHours* prices) {
  const EvTrips& trips = problem.ev_trips();
  double travel = 0;
  double failure = 0;
  for (std::size_t origin = 0; origin < trips.size() && prices != nullptr; ++origin) {
    for (const EvTrip& trip : trips[origin]) {
      travel +=
          trip.count * trip.share_short * problem.travel_weight() * prices->direct(trip.destination, origin);
      failure += trip.count * trip.share_short * problem.failure_cost(CellId(origin), trip.km);
    }
  }
  return travel <= minor_travel_share * failure;
}

class EstimateSearch {
 public:
  explicit EstimateSearch(const SearchTask& task) : task_(task), effort_(task), random_(task.settings.seed) {}

  SearchResult run() {
    const bool needs_prices = task_.problem.travel_weight() > 0;
    SearchResult result;
    for (int pricing = 0;; ++pricing) {
      const Score& reference = best_ ? *best_ : task_.baseline;
      const bool has_prices = effort_.is_brief && task_.scorer.prices() != nullptr;
      if (needs_prices && !has_prices && !task_.journal.should_stop())
        task_.scorer.price_at(task_.problem.instance(), reference);
      const Plan reference_plan = reference.plan;
      const double reference_objective = reference.objective;

      // Without prices a table has a third of the work.
      rough_prices_ = is_travel_minor(task_.problem, task_.scorer.prices()) ? nullptr : task_.scorer.prices();
      const MarginalHours* prices = effort_.is_brief ? rough_prices_ : task_.scorer.prices();
      const SiteBlocks blocks(task_.problem, task_.limits.usable(), prices);
      SwapTable table(task_.problem, task_.problem.ev_trips(), blocks, prices);
      if (best_) table.move_to(reference_plan);
      const double offset = reference_objective - (best_ ? table.estimate() : 0);
      const PlanPool pool = explore(blocks, table, effort_.patience_in_round(pricing));
      const double error = check_exactly(pool, table, offset);

      const bool is_settled =
          best_->plan == reference_plan ||
          error <= settled_error_share * std::abs(task_.baseline.objective - best_->objective);

      result.cut_short = task_.journal.should_stop();
      if (is_settled || !needs_prices || result.cut_short || pricing + 1 == effort_.most_pricings) {
        table.move_to(best_->plan);
        result.runners_up = runners_up(table, task_.limits);
        result.best = std::move(*best_);
        return result;
      }
    }
  }

 private:
  /// Good plans by the estimate. A large trip table is sampled for the iterations, and used whole to finish.
  PlanPool explore(const SiteBlocks& blocks, SwapTable& table, std::size_t patience) {
    const Plan& start = best_ ? best_->plan : task_.settings.start;

    const auto iterate_on = [&](SwapTable& some_table, const Plan& sites) {
      LocalSearch search(some_table, task_.limits, task_.journal);
      Plan part;
      for (const SiteId site : sites) {
        if (task_.limits.is_usable(site) && task_.limits.can_add(part, site)) part.push_back(site);
      }
      search.complete(part);
      return search.iterate(patience, random_);
    };
    if (task_.problem.instance().pair_count() <= sampled_pairs) {
      PlanPool pool = iterate_on(table, start);
      // Where travel counts, local optima are many more, and fresh starts find basins that shaking does not.
      for (int restart = 0;
           restart < effort_.fresh_starts && rough_prices_ != nullptr && !task_.journal.should_stop();
           ++restart) {
        pool.merge(iterate_on(table, random_sites()));
      }
      return pool;
    }

    const EvTrips sample = sample_trips(task_.problem, sampled_pairs, random_);
    SwapTable sample_table(task_.problem, sample, blocks, rough_prices_);
    PlanPool pool;
    for (const Plan& plan : best_of(iterate_on(sample_table, start), effort_.optima_to_polish)) {
      table.move_to(plan);
      pool.insert(LocalSearch(table, task_.limits, task_.journal).descend({}, pool));
    }
    return pool;
  }

  Plan random_sites() {
    const std::vector<SiteId>& usable = task_.limits.usable();
    std::set<SiteId> sites;
    for (std::size_t draw = 0; draw < task_.limits.count().value_or(1); ++draw)
      sites.insert(usable[random_.below(usable.size())]);
    return {sites.begin(), sites.end()};
  }

  /// Solves plans exactly, best estimate first, adding each one's neighbours to the queue, until the next
  /// estimate is behind by more than the estimates have been seen to err. Returns that error.
  double check_exactly(const PlanPool& pool, SwapTable& table, double offset) {
    std::set<std::pair<double, Plan>> queue;
    std::set<Plan> seen;
    const auto enqueue = [&](const Plan& plan, double estimate) {
      if (seen.insert(plan).second) queue.emplace(estimate, plan);
    };
    for (const auto& [plan, estimate] : pool) enqueue(plan, estimate);
    double least_offset = offset;
    double most_offset = offset;
    for (std::size_t checked = 0; !queue.empty() && checked < effort_.most_checks;) {
      const double hope = queue.begin()->first + least_offset - (most_offset - least_offset);
      if (best_ &&
          (task_.journal.should_stop() || (checked >= effort_.least_checks && hope >= best_->objective)))
        break;
      std::vector<Plan> batch;
      while (!queue.empty() && batch.size() < std::min(task_.scorer.batch_size(), effort_.most_checks)) {
        batch.push_back(queue.extract(queue.begin()).value().second);
      }
      score(batch);
      for (const Plan& plan : batch) {
        table.move_to(plan);
        least_offset = std::min(least_offset, objectives_.at(plan) - table.estimate());
        most_offset = std::max(most_offset, objectives_.at(plan) - table.estimate());
        for (const Move& move :
             LocalSearch(table, task_.limits, task_.journal).best_moves(effort_.neighbours_to_queue())) {
          enqueue(swapped(plan, move.out, move.in), table.estimate() + move.change);
        }
      }
      checked += batch.size();
    }
    return most_offset - least_offset;
  }

  void score(std::vector<Plan> plans) {
    std::erase_if(plans, [&](const Plan& plan) { return objectives_.contains(plan); });
    for (Score& score : task_.scorer.score_all(task_.problem, plans)) {
      objectives_[score.plan] = score.objective;
      if (!best_ || score.objective < best_->objective) best_ = std::move(score);
    }
  }

  const SearchTask& task_;
  Effort effort_;
  Random random_;
  /// Null where travel can only tip close calls.
  const MarginalHours* rough_prices_ = nullptr;
  std::optional<Score> best_;
  std::map<Plan, double> objectives_;
};

}  // namespace

SearchResult search_on_estimates(const SearchTask& task) {
  return EstimateSearch(task).run();
}

}  // namespace evsite
