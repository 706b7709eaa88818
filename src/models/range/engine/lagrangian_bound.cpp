// Give each trip a level L, at most the share that fails today. Under any plan the share that fails is at
// least
//   L - sum over open, acceptable sites of max(0, L - share that cannot reach the site).
// Summed over trips, that is a constant less one saving for each open site, so the largest savings that the
// limits allow give a bound. The volume algorithm (Barahona and Anbil) then raises it by moving the levels.

#include "models/range/engine/lagrangian_bound.hpp"

#include <algorithm>
#include <numeric>

#include "core/parallel.hpp"
#include "core/simd.hpp"
#include "models/range/engine/failed_shares.hpp"
#include "models/range/engine/site_blocks.hpp"

namespace evsite {

namespace {

/// The steps end once the bound is within this share of the plan: closer tells a planner nothing more.
constexpr double close_enough = 0.005;

/// How many steps to take: as many as `work` pairs of a trip and a site allow, within limits.
struct Rounds {
  double work;
  double least;
  double most;
};
/// About a second's work. A later bound starts from the last one's levels, and needs less.
constexpr Rounds first_rounds{6e10, 40, 300};
constexpr Rounds later_rounds{8e9, 10, 200};

// The step is a share of Polyak's, which would close the whole gap if the bound were linear. It grows after a
// success and shrinks, more slowly, after a failure; beyond 2 such steps diverge.
constexpr double first_boldness = 0.1;
constexpr double most_boldness = 2;
constexpr double boldness_growth = 1.2;
constexpr double boldness_decay = 0.9;
/// The newest subgradient's share of the direction. Averaging about ten damps their zigzag.
constexpr float subgradient_blend = 0.1F;
/// Lets a site that costs nothing be ranked by its saving for the money.
constexpr double least_cost = 1e-200;

struct Client {
  CellId destination;
  float acceptable_km;
  float weight;
  float level;
};
struct ClientState {
  float highest_level;
  float best_level;
  float direction;
};
struct Origin {
  std::vector<Client> clients;
  std::vector<ClientState> states;
  float highest_level = 0;
  double weighted_levels = 0;
  double squared_direction = 0;
};

EVSITE_VECTORISED void add_savings(const SiteBlocks& blocks, std::size_t block, CellId origin,
                                   std::span<const Client> clients, double* savings) {
  const SiteBlocks::Outbound out = blocks.outbound(block, origin);
  const SiteBlocks::Inbound* inbound = blocks.inbound(block);
  SiteBlocks::Lanes sum{};
  for (const Client client : clients) {
    const SiteBlocks::Inbound& in = inbound[client.destination];
#pragma omp simd
    for (std::size_t lane = 0; lane < SiteBlocks::width; ++lane) {
      const float share = client.level > out.share_short[lane] ? client.level - out.share_short[lane] : 0.0F;
      sum[lane] += out.km[lane] + in.km[lane] < client.acceptable_km ? share * client.weight : 0.0F;
    }
  }
  for (std::size_t lane = 0; lane < SiteBlocks::width; ++lane) savings[lane] += sum[lane];
}

}  // namespace

class LagrangianBound::Relaxation {
 public:
  Relaxation(const Problem& problem, const PlanLimits& limits)
      : problem_(problem),
        blocks_(problem, limits.usable(), nullptr),
        today_(problem),
        origins_(problem.ev_trips().size()) {
    for (std::size_t origin = 0; origin < origins_.size(); ++origin) {
      const auto& trips = problem.ev_trips()[origin];
      for (std::size_t pair = 0; pair < trips.size(); ++pair) {
        const EvTrip& trip = trips[pair];
        origins_[origin].clients.push_back({trip.destination,
                                            SiteBlocks::acceptable_below(problem.rules(), trip.km),
                                            static_cast<float>(trip.count * trip.km), 0});
        origins_[origin].states.push_back({static_cast<float>(today_.shares()[origin][pair]), 0, 0});
      }
    }
  }

  /// Takes new limits and returns the plan's failed km. The first plan also sets the levels.
  double aim_at(const PlanLimits& limits, const Plan& good_plan) {
    FailedShares failed = today_;
    for (const SiteId site : good_plan) failed.open(site);
    double failed_km = 0;
    for (std::size_t origin = 0; origin < origins_.size(); ++origin) {
      for (std::size_t pair = 0; pair < origins_[origin].states.size(); ++pair) {
        const EvTrip& trip = problem_.ev_trips()[origin][pair];
        failed_km += trip.count * trip.km * failed.shares()[origin][pair];
        if (limits_ == nullptr)
          origins_[origin].states[pair].best_level = static_cast<float>(failed.shares()[origin][pair]);
      }
    }
    limits_ = &limits;
    return failed_km;
  }

  /// Steps from the best levels along the direction, and returns the bound there.
  double bound_after(double step) {
    parallel_for(
        origins_.size(), [&](std::size_t index) { move_levels(origins_[index], static_cast<float>(step)); },
        work());
    std::vector<double> savings(blocks_.block_count() * SiteBlocks::width);
    const auto add_run = [&](std::size_t first, std::size_t last) {
      for (std::size_t origin = 0; origin < origins_.size(); ++origin) {
        for (std::size_t block = first; block < last; ++block) {
          if (blocks_.least(block, CellId(origin)).share_short >= origins_[origin].highest_level) continue;
          add_savings(blocks_, block, CellId(origin), origins_[origin].clients,
                      &savings[block * SiteBlocks::width]);
        }
      }
    };
    blocks_.for_each_run(add_run, work() * blocks_.block_count());
    double levels = 0;
    for (const Origin& origin : origins_) levels += origin.weighted_levels;
    constexpr double rounding_allowance = 1e-5;  // for the sums in single precision
    return levels * (1 - rounding_allowance) - open_best(savings) * (1 + rounding_allowance);
  }

  /// Blends the last subgradient into the direction, and returns the direction's squared length.
  double turn(bool keep_levels, float blend) {
    parallel_for(
        origins_.size(), [&](std::size_t index) { turn_origin(CellId(index), keep_levels, blend); }, work());
    double squared = 0;
    for (const Origin& origin : origins_) squared += origin.squared_direction;
    return squared;
  }

 private:
  struct Opened {
    std::size_t index;
    float part;
  };

  std::size_t work() const { return origins_.size() * origins_.size(); }

  static void move_levels(Origin& origin, float step) {
    float highest = 0;
    double weighted = 0;
    for (std::size_t pair = 0; pair < origin.clients.size(); ++pair) {
      const ClientState& state = origin.states[pair];
      Client& client = origin.clients[pair];
      client.level = std::min(std::max(state.best_level + step * state.direction, 0.0F), state.highest_level);
      highest = std::max(highest, client.level);
      weighted += static_cast<double>(client.level) * client.weight;
    }
    origin.highest_level = highest;
    origin.weighted_levels = weighted;
  }

  /// The most that the count, or the budget with parts of sites allowed, can save. Spacing is ignored.
  double open_best(const std::vector<double>& savings) {
    const auto fill = [&](double room, const auto& size_of, std::vector<Opened>& opened) {
      std::vector<std::size_t> order(blocks_.sites().size());
      std::iota(order.begin(), order.end(), 0);
      const auto is_worse = [&](std::size_t a, std::size_t b) {
        return savings[a] / (size_of(a) + least_cost) < savings[b] / (size_of(b) + least_cost);
      };
      std::make_heap(order.begin(), order.end(), is_worse);
      double total = 0;
      for (auto end = order.end(); end != order.begin() && (room > 0 || size_of(order.front()) == 0); --end) {
        const double size = size_of(order.front());
        const double part = size <= room ? 1 : room / size;
        opened.push_back({order.front(), static_cast<float>(part)});
        total += part * savings[order.front()];
        room = std::max(0.0, room - size);
        std::pop_heap(order.begin(), end, is_worse);
      }
      return total;
    };
    opened_.clear();
    const double by_count = limits_->count() ? fill(
                                                   static_cast<double>(*limits_->count()),
                                                   [](std::size_t) { return 1.0; }, opened_)
                                             : infinity;
    if (limits_->budget() == infinity) return by_count;
    std::vector<Opened> bought;
    const double by_budget = fill(
        limits_->budget(), [&](std::size_t index) { return limits_->cost(blocks_.sites()[index]); }, bought);
    if (by_budget < by_count) opened_ = bought;
    return std::min(by_count, by_budget);
  }

  void turn_origin(CellId index, bool keep_levels, float blend) {
    Origin& origin = origins_[index];
    std::vector<float> slopes(origin.clients.size(), 1);
    for (const Opened& site : opened_) {
      const std::size_t block = site.index / SiteBlocks::width;
      const std::size_t lane = site.index % SiteBlocks::width;
      const SiteBlocks::Outbound& out = blocks_.outbound(block, index);
      if (out.share_short[lane] >= origin.highest_level) continue;
      for (std::size_t pair = 0; pair < slopes.size(); ++pair) {
        const Client& client = origin.clients[pair];
        const float km = out.km[lane] + blocks_.inbound(block)[client.destination].km[lane];
        slopes[pair] -=
            site.part * static_cast<float>(static_cast<int>(out.share_short[lane] < client.level) &
                                           static_cast<int>(km < client.acceptable_km));
      }
    }
    double squared = 0;
    for (std::size_t pair = 0; pair < slopes.size(); ++pair) {
      ClientState& state = origin.states[pair];
      if (keep_levels) state.best_level = origin.clients[pair].level;
      state.direction += blend * (slopes[pair] - state.direction);
      const bool is_blocked = state.direction > 0 && state.best_level >= state.highest_level;
      squared += is_blocked ? 0 : origin.clients[pair].weight * state.direction * state.direction;
    }
    origin.squared_direction = squared;
  }

  const Problem& problem_;
  const PlanLimits* limits_ = nullptr;
  SiteBlocks blocks_;
  FailedShares today_;
  std::vector<Origin> origins_;
  std::vector<Opened> opened_;
};

LagrangianBound::LagrangianBound(const Problem& problem, Journal& journal)
    : problem_(problem), journal_(journal) {}
LagrangianBound::~LagrangianBound() = default;

double LagrangianBound::floor_km(const PlanLimits& limits, const Plan& good_plan) {
  const double size = static_cast<double>(problem_.instance().pair_count() * limits.usable().size() + 1);
  const Rounds& allowed = relaxation_ ? later_rounds : first_rounds;
  const double rounds = std::clamp(allowed.work / size, allowed.least, allowed.most);
  if (!relaxation_) relaxation_ = std::make_unique<Relaxation>(problem_, limits);
  const double ceiling = relaxation_->aim_at(limits, good_plan);
  double best = relaxation_->bound_after(0);
  double squared_direction = relaxation_->turn(true, 1);
  double boldness = first_boldness;
  for (int round = 1; round < rounds && squared_direction > 0 && !journal_.should_stop(); ++round) {
    if (best >= ceiling * (1 - close_enough)) break;
    const double bound = relaxation_->bound_after(boldness * (ceiling - best) / squared_direction);
    const bool is_better = bound > best;
    best = std::max(best, bound);
    boldness = is_better ? std::min(most_boldness, boldness * boldness_growth) : boldness * boldness_decay;
    squared_direction = relaxation_->turn(is_better, subgradient_blend);
  }
  return std::max(0.0, best);
}

}  // namespace evsite
