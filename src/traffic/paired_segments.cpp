#include "traffic/paired_segments.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace evsite {
namespace {

/// Sixteen bins keep any likely number of threads busy.
constexpr unsigned bin_bits = 4;
/// A pair joins a stride only if it has the flow for this many of its last moves, or it would cut it short.
constexpr double least_room = 3;
/// In units of the last moves; caps the step where the times hardly curve.
constexpr double longest_stride = 1e4;
// A small problem can afford to go on until it is solved; a large one does better to find new routes.
constexpr std::size_t shifts_in_full_passes = 100'000;
constexpr std::size_t least_full_passes = 10;
constexpr std::size_t most_full_passes = 200;
constexpr int most_short_passes = 8;
/// Pairs that together hold less than this share of the excess allowed are left alone.
constexpr double negligible_share = 0.5;

using Sides = std::array<std::vector<std::uint32_t>, 2>;

/// Empties both lists, and calls `keep(side, id)` for what the other side does not have too. An id may
/// repeat, as a route that goes round a block for a ban may take a link twice.
template <class Keep>
void cancel_shared(Sides& sides, std::vector<std::int16_t>& zeros, const Keep& keep) {
  std::int16_t* marks = zeros.data();
  for (const std::uint32_t id : sides[0]) ++marks[id];
  for (const std::uint32_t id : sides[1]) --marks[id];
  for (std::size_t side = 0; side < 2; ++side) {
    const int sign = side == 0 ? 1 : -1;
    for (const std::uint32_t id : sides[side]) {
      if (sign * marks[id] <= 0) continue;
      marks[id] = static_cast<std::int16_t>(marks[id] - sign);
      keep(side, id);
    }
    sides[side].clear();
  }
}

}  // namespace

// Each route is paired with the busiest one, which has flow to give, and a new route with all the others.
void PairedSegments::list_pairs(RouteTree& tree, std::size_t index, std::vector<RoutePair>& pairs) {
  pairs.clear();
  using Route = RouteTree::Route;
  const auto add = [&](Route& first, Route& second) {
    const std::uint64_t difference =
        tree.steps[first.last_step].fingerprint - tree.steps[second.last_step].fingerprint;
    if (difference == 0) return;
    // Either order of the same two sides must give one fingerprint.
    pairs.push_back(difference >> 63U == 0 ? RoutePair{difference, {&first, &second}, index}
                                           : RoutePair{-difference, {&second, &first}, index});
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

void PairedSegments::group(Bin& bin) {
  std::stable_sort(bin.pairs.begin(), bin.pairs.end(),
                   [](const RoutePair& a, const RoutePair& b) { return a.fingerprint < b.fingerprint; });
  bin.segment_pairs.clear();
  for (RoutePair& pair : bin.pairs) {
    if (bin.segment_pairs.empty() || bin.segment_pairs.back().pairs->fingerprint != pair.fingerprint)
      bin.segment_pairs.push_back({nullptr, {0, 0}, &pair, 0});
    ++bin.segment_pairs.back().pair_count;
  }
}

void PairedSegments::find_links(const RouteTree& tree, const Chains& chains,
                                std::span<SegmentPair* const> its_segments, std::vector<std::int16_t>& marks,
                                std::vector<LinkId>& links) {
  thread_local Sides scratch[2];
  thread_local std::vector<LinkId> scratch_links;
  Sides& walked_chains = scratch[0];
  Sides& walked_links = scratch[1];
  std::vector<LinkId>& found = scratch_links;
  found.clear();
  for (SegmentPair* segments : its_segments) {
    // A step comes after its predecessor, so backing up the later one finds where the routes part.
    std::uint32_t steps[2] = {segments->pairs->sides[0]->last_step, segments->pairs->sides[1]->last_step};
    while (steps[0] != steps[1]) {
      const std::size_t side = steps[0] > steps[1] ? 0 : 1;
      walked_chains[side].push_back(tree.steps[steps[side]].chain);
      steps[side] = tree.steps[steps[side]].previous;
    }
    cancel_shared(walked_chains, marks, [&](std::size_t side, ChainId chain) {
      chains.for_each_link(
          chain, [&](LinkId link) { walked_links[side].push_back(static_cast<std::uint32_t>(link)); });
    });
    cancel_shared(walked_links, marks, [&](std::size_t side, std::uint32_t link) {
      found.emplace_back(link);
      ++segments->link_counts[side];
    });
  }
  links = found;
  const LinkId* next = links.data();
  for (SegmentPair* segments : its_segments) {
    segments->links = next;
    next += segments->link_counts[0] + segments->link_counts[1];
  }
}

void PairedSegments::collect(std::span<RouteTree> trees, const Chains& chains) {
  listed_.resize(std::max(listed_.size(), trees.size()));
  links_.resize(listed_.size());
  parallel_for(
      trees.size(), [&](std::size_t tree) { list_pairs(trees[tree], tree, listed_[tree]); },
      trees.size() * trees.size());
  bins_.resize(std::size_t{1} << bin_bits);
  for (Bin& bin : bins_) bin.pairs.clear();
  std::size_t pair_count = 0;
  for (const auto& pairs : std::span(listed_).first(trees.size())) {
    pair_count += pairs.size();
    for (const RoutePair& pair : pairs) bins_[pair.fingerprint >> (63 - bin_bits)].pairs.push_back(pair);
  }
  parallel_for(
      bins_.size(), [&](std::size_t bin) { group(bins_[bin]); }, 10 * pair_count);
  segment_pairs_.clear();
  for (const Bin& bin : bins_)
    segment_pairs_.insert(segment_pairs_.end(), bin.segment_pairs.begin(), bin.segment_pairs.end());

  // Tree by tree, so that each is fetched from memory once.
  std::vector<std::vector<SegmentPair*>> by_tree(trees.size());
  for (SegmentPair& segments : segment_pairs_) by_tree[segments.pairs->tree].push_back(&segments);
  tbb::enumerable_thread_specific<std::vector<std::int16_t>> marks(chains.size());
  parallel_for(
      trees.size(),
      [&](std::size_t tree) { find_links(trees[tree], chains, by_tree[tree], marks.local(), links_[tree]); },
      100 * segment_pairs_.size());
}

double PairedSegments::SegmentPair::flow_on(std::size_t index) const {
  double flow = 0;
  for (const RoutePair& pair : std::span(pairs, pair_count)) flow += pair.sides[index]->flow;
  return flow;
}

// Emptying the routes one by one would keep them fewer, but the next round would have to find them again,
// which doubles the rounds on a congested grid.
void PairedSegments::SegmentPair::move(std::size_t from_side, double share, LinkLoads& loads) {
  double total = 0;
  for (const RoutePair& pair : std::span(pairs, pair_count)) {
    const double flow = share * pair.sides[from_side]->flow;
    pair.sides[from_side]->flow -= flow;
    pair.sides[1 - from_side]->flow += flow;
    total += flow;
  }
  for (const LinkId link : side(from_side)) loads.add_flow(link, -total);
  for (const LinkId link : side(1 - from_side)) loads.add_flow(link, total);
  moved += from_side == 0 ? total : -total;
}

double PairedSegments::shift(SegmentPair& segments, LinkLoads& loads) {
  double hours[2] = {0, 0};
  double slope = 0;
  for (std::size_t side = 0; side < 2; ++side) {
    for (const LinkId link : segments.side(side)) {
      hours[side] += loads.hours(link);
      slope += loads.slope(link);
    }
  }
  const std::size_t slower = hours[0] > hours[1] ? 0 : 1;
  const double saving = hours[slower] - hours[1 - slower];
  const double flow = saving > 1e-15 * hours[slower] ? segments.flow_on(slower) : 0;
  if (flow > 0) segments.move(slower, std::min(1.0, saving / (slope * flow)), loads);
  return saving * flow;
}

// Pairs that share a congested link undo each other's steps, and together creep along a valley. One Newton
// step in the direction of their recent moves covers what would take hundreds of passes.
void PairedSegments::stride(std::span<SegmentPair* const> segment_pairs, LinkLoads& loads) {
  std::vector<std::pair<SegmentPair*, double>> moving;
  double longest = longest_stride;
  for (SegmentPair* segments : segment_pairs) {
    const double room = segments->flow_on(segments->moved > 0 ? 0 : 1) / std::abs(segments->moved);
    if (segments->moved == 0 || room < least_room) continue;
    longest = std::min(longest, room);
    moving.emplace_back(segments, segments->moved);
    for (const LinkId link : segments->side(0)) link_change_[link] -= segments->moved;
    for (const LinkId link : segments->side(1)) link_change_[link] += segments->moved;
  }
  double descent = 0;
  double curvature = 0;
  for (const auto& [segments, moved] : moving) {
    for (const LinkId link :
         std::span(segments->links, segments->link_counts[0] + segments->link_counts[1])) {
      const double change = std::exchange(link_change_[link], 0);
      descent -= change * loads.hours(link);
      curvature += change * change * loads.slope(link);
    }
  }
  if (!(descent > 0.5 * curvature)) return;
  const double length = std::min(longest, descent / curvature);
  for (const auto& [segments, moved] : moving) {
    const std::size_t from_side = moved > 0 ? 0 : 1;
    segments->move(from_side, std::min(1.0, length * std::abs(moved) / segments->flow_on(from_side)), loads);
  }
}

// Most pairs are balanced after a pass, so each pass over all is followed by several over those that were
// not.
void PairedSegments::balance(LinkLoads& loads, double enough_hours) {
  const std::size_t full_passes =
      std::clamp(shifts_in_full_passes / (segment_pairs_.size() + 1), least_full_passes, most_full_passes);
  const double negligible = negligible_share * enough_hours / static_cast<double>(segment_pairs_.size() + 1);
  link_change_.resize(loads.size());
  std::vector<SegmentPair*> active;
  const auto pass_over_active = [&] {
    double excess = 0;
    std::erase_if(active, [&](SegmentPair* segments) {
      const double found = shift(*segments, loads);
      excess += found;
      return found <= negligible;
    });
    return excess;
  };
  for (std::size_t pass = 0; pass < full_passes; ++pass) {
    active.clear();
    for (SegmentPair& segments : segment_pairs_) active.push_back(&segments);
    if (pass_over_active() <= enough_hours) return;
    for (int short_pass = 0; short_pass < most_short_passes && pass_over_active() > enough_hours / 2;
         ++short_pass) {
      if (short_pass == most_short_passes / 2 - 1) {
        for (SegmentPair* segments : active) segments->moved = 0;
      }
      if (short_pass == most_short_passes - 1) stride(active, loads);
    }
  }
}

}  // namespace evsite
