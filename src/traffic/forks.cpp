#include "traffic/forks.hpp"

#include <algorithm>
#include <cmath>
namespace evsite {
namespace {

constexpr unsigned bin_bits = 4;

}  // namespace

// Each route is paired with the busiest one, which has flow to give, and a new route with all the others.
void Forks::list_pairs(RouteTree& tree, std::vector<RoutePair>& pairs) {
  using Route = RouteTree::Route;
  const auto add = [&](Route& first, Route& second) {
    const std::uint64_t difference = first.fingerprint - second.fingerprint;
    if (difference == 0) return;
    // Either order of the same two sides must give one fingerprint.
    pairs.push_back(difference >> 63U == 0 ? RoutePair{difference, {&first, &second}, &tree}
                                           : RoutePair{-difference, {&second, &first}, &tree});
  };
  for (auto first = tree.routes.begin(); first != tree.routes.end();) {
    auto last = first + 1;
    while (last != tree.routes.end() && last->destination == first->destination) ++last;
    const auto busiest =
        std::max_element(first, last, [](const Route& a, const Route& b) { return a.flow < b.flow; });
    Route& newest = *(last - 1);
    for (auto route = first; route != last; ++route) {
      if (route == busiest) continue;
      add(*busiest, *route);
      if (newest.flow == 0 && &*route != &newest) add(newest, *route);
    }
    first = last;
  }
}

void Forks::build(Bin& bin, std::vector<std::int8_t>& marks) {
  std::stable_sort(bin.pairs.begin(), bin.pairs.end(),
                   [](const RoutePair& a, const RoutePair& b) { return a.fingerprint < b.fingerprint; });
  std::vector<LinkId> walked[2];
  for (RoutePair& pair : bin.pairs) {
    if (!bin.forks.empty() && bin.forks.back().pairs->fingerprint == pair.fingerprint) {
      ++bin.forks.back().pair_count;
      continue;
    }
    // A step comes after its predecessor, so backing up the later one finds where the routes part.
    std::uint32_t steps[2] = {pair.sides[0]->last_step, pair.sides[1]->last_step};
    while (steps[0] != steps[1]) {
      const std::size_t side = steps[0] > steps[1] ? 0 : 1;
      const RouteTree::Step& step = pair.tree->steps[steps[side]];
      walked[side].push_back(step.link);
      ++marks[step.link];
      steps[side] = step.previous;
    }
    Fork fork{nullptr, {0, 0}, &pair, 1};
    for (std::size_t side = 0; side < 2; ++side) {
      for (const LinkId link : walked[side]) {
        if (marks[link] == 1) {
          bin.links.push_back(link);
          ++fork.link_counts[side];
        }
        marks[link] = 0;
      }
      walked[side].clear();
    }
    bin.forks.push_back(fork);
  }
  const LinkId* links = bin.links.data();
  for (Fork& fork : bin.forks) {
    fork.links = links;
    links += fork.link_counts[0] + fork.link_counts[1];
  }
}

void Forks::collect(std::span<RouteTree> trees, std::size_t link_count) {
  std::vector<std::vector<RoutePair>> listed(trees.size());
  parallel_for(
      trees.size(), [&](std::size_t tree) { list_pairs(trees[tree], listed[tree]); },
      trees.size() * trees.size());
  bins_.resize(std::size_t{1} << bin_bits);
  for (Bin& bin : bins_) {
    bin.pairs.clear();
    bin.links.clear();
    bin.forks.clear();
  }
  std::size_t pair_count = 0;
  for (const auto& pairs : listed) {
    pair_count += pairs.size();
    for (const RoutePair& pair : pairs) bins_[pair.fingerprint >> (63 - bin_bits)].pairs.push_back(pair);
  }
  PerWorker<std::vector<std::int8_t>> marks;
  parallel_for(
      bins_.size(), [&](std::size_t bin) { build(bins_[bin], marks.local(link_count)); }, 20 * pair_count);
  forks_.clear();
  for (const Bin& bin : bins_) forks_.insert(forks_.end(), bin.forks.begin(), bin.forks.end());
}

double Forks::shift(Fork& fork, LinkLoads& loads) {
  const std::span<const LinkId> sides[2] = {{fork.links, fork.link_counts[0]},
                                            {fork.links + fork.link_counts[0], fork.link_counts[1]}};
  double hours[2] = {0, 0};
  double slope = 0;
  for (std::size_t side = 0; side < 2; ++side) {
    for (const LinkId link : sides[side]) {
      hours[side] += loads.hours(link);
      slope += loads.slope(link);
    }
  }
  const std::size_t slower = hours[0] > hours[1] ? 0 : 1;
  const double saving = hours[slower] - hours[1 - slower];
  if (saving <= 1e-15 * hours[slower]) return 0;
  const std::span pairs(fork.pairs, fork.pair_count);
  double slower_flow = 0;
  for (const RoutePair& pair : pairs) slower_flow += pair.sides[slower]->flow;
  if (slower_flow == 0) return 0;

  // Every route gives the same share. Emptying them one by one would keep routes fewer, but the next round
  // would have to find them again, which doubles the rounds on a congested grid.
  const double share = std::min(1.0, saving / (slope * slower_flow));
  double moved = 0;
  for (const RoutePair& pair : pairs) {
    const double flow = share * pair.sides[slower]->flow;
    pair.sides[slower]->flow -= flow;
    pair.sides[1 - slower]->flow += flow;
    moved += flow;
  }
  for (const LinkId link : sides[slower]) loads.add_flow(link, -moved);
  for (const LinkId link : sides[1 - slower]) loads.add_flow(link, moved);
  return saving * slower_flow;
}

// Most forks are balanced after a pass, so each pass over all is followed by several over those that were
// not.
void Forks::balance(LinkLoads& loads, double enough_hours) {
  constexpr int most_full_passes = 10;
  constexpr int most_short_passes = 8;
  const double negligible = 0.1 * enough_hours / static_cast<double>(forks_.size() + 1);
  std::vector<Fork*> active;
  const auto pass_over_active = [&] {
    double excess = 0;
    std::erase_if(active, [&](Fork* fork) {
      const double found = shift(*fork, loads);
      excess += found;
      return found <= negligible;
    });
    return excess;
  };
  for (int pass = 0; pass < most_full_passes; ++pass) {
    active.clear();
    for (Fork& fork : forks_) active.push_back(&fork);
    if (pass_over_active() <= enough_hours) return;
    for (int short_pass = 0; short_pass < most_short_passes; ++short_pass) {
      if (pass_over_active() <= enough_hours / 2) break;
    }
  }
}

}  // namespace evsite
