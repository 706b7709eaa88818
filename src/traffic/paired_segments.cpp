#include "traffic/paired_segments.hpp"

#include <algorithm>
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
constexpr double negligible_share = 0.1;

}  // namespace

// Each route is paired with the busiest one, which has flow to give, and a new route with all the others.
void PairedSegments::list_pairs(RouteTree& tree, std::vector<RoutePair>& pairs) {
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

void PairedSegments::build(Bin& bin, const Graph& graph, std::vector<std::int8_t>& marks) {
  std::stable_sort(bin.pairs.begin(), bin.pairs.end(),
                   [](const RoutePair& a, const RoutePair& b) { return a.fingerprint < b.fingerprint; });
  std::vector<LinkId> walked[2];
  for (RoutePair& pair : bin.pairs) {
    if (!bin.segment_pairs.empty() && bin.segment_pairs.back().pairs->fingerprint == pair.fingerprint) {
      ++bin.segment_pairs.back().pair_count;
      continue;
    }
    // A step comes after its predecessor, so backing up the later one finds where the routes part.
    std::uint32_t steps[2] = {pair.sides[0]->last_step, pair.sides[1]->last_step};
    while (steps[0] != steps[1]) {
      const std::size_t side = steps[0] > steps[1] ? 0 : 1;
      const RouteTree::Step& step = pair.tree->steps[steps[side]];
      steps[side] = step.previous;
      const LinkId link = graph.road_link(step.link);
      if (!link.valid()) continue;
      walked[side].push_back(link);
      marks[link] = static_cast<std::int8_t>(marks[link] + (side == 0 ? 1 : -1));
    }
    SegmentPair segments{nullptr, {0, 0}, &pair, 1};
    for (std::size_t side = 0; side < 2; ++side) {
      for (const LinkId link : walked[side]) {
        // What both sides share cancels. A route that goes round a block for a ban may take a link twice.
        const int sign = side == 0 ? 1 : -1;
        if (sign * marks[link] <= 0) continue;
        marks[link] = static_cast<std::int8_t>(marks[link] - sign);
        bin.links.push_back(link);
        ++segments.link_counts[side];
      }
      walked[side].clear();
    }
    bin.segment_pairs.push_back(segments);
  }
  const LinkId* links = bin.links.data();
  for (SegmentPair& segments : bin.segment_pairs) {
    segments.links = links;
    links += segments.link_counts[0] + segments.link_counts[1];
  }
}

void PairedSegments::collect(std::span<RouteTree> trees, const Graph& graph) {
  const std::size_t link_count = graph.road_link_count();
  std::vector<std::vector<RoutePair>> listed(trees.size());
  parallel_for(
      trees.size(), [&](std::size_t tree) { list_pairs(trees[tree], listed[tree]); },
      trees.size() * trees.size());
  link_change_.resize(link_count);
  bins_.resize(std::size_t{1} << bin_bits);
  for (Bin& bin : bins_) {
    bin.pairs.clear();
    bin.links.clear();
    bin.segment_pairs.clear();
  }
  std::size_t pair_count = 0;
  for (const auto& pairs : listed) {
    pair_count += pairs.size();
    for (const RoutePair& pair : pairs) bins_[pair.fingerprint >> (63 - bin_bits)].pairs.push_back(pair);
  }
  PerWorker<std::vector<std::int8_t>> marks;
  parallel_for(
      bins_.size(), [&](std::size_t bin) { build(bins_[bin], graph, marks.local(link_count)); },
      20 * pair_count);
  segment_pairs_.clear();
  for (const Bin& bin : bins_)
    segment_pairs_.insert(segment_pairs_.end(), bin.segment_pairs.begin(), bin.segment_pairs.end());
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
