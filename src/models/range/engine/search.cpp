#include "models/range/engine/search.hpp"

#include <map>

namespace evsite {

std::vector<Move> runners_up(const SwapTable& table, const PlanLimits& limits) {
  std::map<SiteId, Move> best;
  table.for_each_move(limits, infinity, [&](const Move& move) {
    if (!move.in.valid() || !move.out.valid()) return;
    Move& known = best.try_emplace(move.in, move).first->second;
    if (move.change < known.change) known = move;
  });
  std::vector<Move> moves;
  for (const auto& entry : best) moves.push_back(entry.second);
  return moves;
}

SearchResult search(const SearchTask& task) {
  if (task.limits.count() == 0U) return {task.baseline, {}, false};
  if (task.settings.method == Method::automatic)
    return suits_city_search(task) ? search_city(task) : search_on_estimates(task);

  SearchResult result;
  result.best =
      task.settings.method == Method::anneal ? search_by_annealing(task) : search_exhaustively(task);
  result.cut_short = task.journal.should_stop();
  if (task.problem.travel_weight() > 0) task.scorer.price_at(task.problem.instance(), result.best);
  const SiteBlocks blocks(task.problem, task.limits.usable(), task.scorer.prices());
  SwapTable table(task.problem, task.problem.ev_trips(), blocks, task.scorer.prices());
  table.move_to(result.best.plan);
  result.runners_up = runners_up(table, task.limits);
  return result;
}

}  // namespace evsite
