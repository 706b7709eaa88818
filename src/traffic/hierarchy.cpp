#include "traffic/hierarchy.hpp"

#include <algorithm>
#include <numeric>

#include "core/simd.hpp"
#include "traffic/contraction_order.hpp"

namespace evsite {
namespace {

constexpr std::uint32_t no_arc = static_cast<std::uint32_t>(-1);
using Label = Phast::Label;

bool is_in_hierarchy(const Graph& graph, const Link& link) {
  return link.from != link.to && !graph.is_centroid(link.from) && !graph.is_centroid(link.to);
}

[[gnu::always_inline]] inline void relax(Label& __restrict to, const Label& __restrict from, double cost) {
#pragma omp simd
  for (std::size_t lane = 0; lane < Phast::lanes; ++lane) {
    const double through = from.cost[lane] + cost;
    to.cost[lane] = through < to.cost[lane] ? through : to.cost[lane];
  }
}

struct Arcs {
  const std::uint32_t* first;
  const std::uint32_t* upper;
  const double* cost;
};

EVSITE_VECTORISED void search_upward(Arcs arcs, std::span<const std::uint32_t> ranks, Label* labels) {
  for (const std::uint32_t rank : ranks) {
    const Label label = labels[rank];
    for (auto arc = arcs.first[rank]; arc < arcs.first[rank + 1]; ++arc) {
      relax(labels[arcs.upper[arc]], label, arcs.cost[arc]);
    }
  }
}

EVSITE_VECTORISED void scan_downward(Arcs arcs, std::uint32_t count, const std::uint8_t* has_label,
                                     Label* labels) {
  Label unreached;
  unreached.cost.fill(infinity);
  for (std::uint32_t rank = count; rank-- > 0;) {
    Label label = has_label[rank] != 0 ? labels[rank] : unreached;
    for (auto arc = arcs.first[rank]; arc < arcs.first[rank + 1]; ++arc) {
      relax(label, labels[arcs.upper[arc]], arcs.cost[arc]);
    }
    labels[rank] = label;
  }
}

}  // namespace

Hierarchy::Hierarchy(const Graph& graph) : graph_(&graph), rank_(graph.node_count()) {
  for (const NodeId node : contraction_order(graph)) {
    if (graph.is_centroid(node)) {
      centroids_.push_back(node);
    } else {
      rank_[node] = through_count_++;
    }
  }
  for (std::uint32_t index = 0; index < centroids_.size(); ++index) {
    rank_[centroids_[index]] = through_count_ + index;
  }
  add_shortcuts();
  index_arcs_from_below();
  for (const Link& link : graph.links()) {
    const auto [lower, upper] = std::minmax(rank_[link.from], rank_[link.to]);
    arc_of_link_.push_back(is_in_hierarchy(graph, link) ? arc_between(lower, upper) : no_arc);
  }
}

// Contracting a node joins all its higher neighbours. Handing them to the lowest one has the same effect.
void Hierarchy::add_shortcuts() {
  std::vector<std::vector<std::uint32_t>> higher(through_count_);
  for (const Link& link : graph_->links()) {
    const auto [lower, upper] = std::minmax(rank_[link.from], rank_[link.to]);
    if (is_in_hierarchy(*graph_, link)) higher[lower].push_back(upper);
  }
  first_arc_.push_back(0);
  for (auto& waiting : higher) {
    std::vector<std::uint32_t> ranks = std::move(waiting);
    std::sort(ranks.begin(), ranks.end());
    ranks.erase(std::unique(ranks.begin(), ranks.end()), ranks.end());
    if (!ranks.empty()) higher[ranks[0]].insert(higher[ranks[0]].end(), ranks.begin() + 1, ranks.end());
    upper_.insert(upper_.end(), ranks.begin(), ranks.end());
    first_arc_.push_back(static_cast<std::uint32_t>(upper_.size()));
  }
}

void Hierarchy::index_arcs_from_below() {
  first_from_below_.assign(through_count_ + 1, 0);
  for (const std::uint32_t upper : upper_) ++first_from_below_[upper + 1];
  std::partial_sum(first_from_below_.begin(), first_from_below_.end(), first_from_below_.begin());
  auto next = first_from_below_;
  from_below_.resize(upper_.size());
  for (std::uint32_t lower = 0; lower < through_count_; ++lower) {
    for (auto arc = first_arc_[lower]; arc < first_arc_[lower + 1]; ++arc) {
      from_below_[next[upper_[arc]]++] = {lower, arc};
    }
  }
}

std::uint32_t Hierarchy::arc_between(std::uint32_t lower, std::uint32_t upper) const {
  const auto found =
      std::lower_bound(upper_.begin() + first_arc_[lower], upper_.begin() + first_arc_[lower + 1], upper);
  return static_cast<std::uint32_t>(found - upper_.begin());
}

void Metric::customize(std::span<const double> link_costs) {
  const Hierarchy& shape = *hierarchy_;
  link_costs_.assign(link_costs.begin(), link_costs.end());
  for (std::size_t id = link_costs.size(); id < shape.graph().link_count(); ++id) {
    const LinkId copied = shape.graph().road_link(LinkId(id));
    link_costs_.push_back(copied.valid() ? link_costs[copied] : 0);
  }
  upward_.assign(shape.upper_.size(), infinity);
  downward_.assign(shape.upper_.size(), infinity);
  for (std::size_t id = 0; id < link_costs_.size(); ++id) {
    const std::uint32_t arc = shape.arc_of_link_[id];
    if (arc == no_arc) continue;
    double& cost =
        shape.upper_[arc] == shape.rank_[shape.graph().links()[id].to] ? upward_[arc] : downward_[arc];
    cost = std::min(cost, link_costs_[id]);
  }

  // The arcs of one node may be improved by way of any lower neighbour, whose own arcs are final by then.
  struct BothWays {
    double up;
    double down;
  };
  std::vector<BothWays> best(shape.through_count_);
  for (std::uint32_t rank = 0; rank < shape.through_count_; ++rank) {
    if (shape.first_from_below_[rank] == shape.first_from_below_[rank + 1]) continue;
    for (auto arc = shape.first_arc_[rank]; arc < shape.first_arc_[rank + 1]; ++arc) {
      best[shape.upper_[arc]] = {upward_[arc], downward_[arc]};
    }
    for (auto index = shape.first_from_below_[rank]; index < shape.first_from_below_[rank + 1]; ++index) {
      const auto [lower, via] = shape.from_below_[index];
      const double to_lower = downward_[via];
      const double from_lower = upward_[via];
      for (auto arc = via + 1; arc < shape.first_arc_[lower + 1]; ++arc) {
        BothWays& costs = best[shape.upper_[arc]];
        costs = {std::min(costs.up, to_lower + upward_[arc]),
                 std::min(costs.down, from_lower + downward_[arc])};
      }
    }
    for (auto arc = shape.first_arc_[rank]; arc < shape.first_arc_[rank + 1]; ++arc) {
      upward_[arc] = best[shape.upper_[arc]].up;
      downward_[arc] = best[shape.upper_[arc]].down;
    }
  }
}

Phast::Phast(const Hierarchy& hierarchy)
    : hierarchy_(&hierarchy), labels_(hierarchy.rank_.size()), is_above_source_(hierarchy.through_count_) {}

void Phast::seed(std::size_t lane, NodeId node, double cost) {
  const Hierarchy& shape = *hierarchy_;
  for (std::uint32_t rank = shape.rank_[node]; is_above_source_[rank] == 0;) {
    is_above_source_[rank] = 1;
    above_sources_.push_back(rank);
    labels_[rank].cost.fill(infinity);
    if (shape.first_arc_[rank] < shape.first_arc_[rank + 1]) rank = shape.upper_[shape.first_arc_[rank]];
  }
  double& label = labels_[shape.rank_[node]].cost[lane];
  label = std::min(label, cost);
}

void Phast::run(const Metric& metric, std::span<const NodeId> sources) {
  const Hierarchy& shape = *hierarchy_;
  const Graph& graph = shape.graph();
  for (std::size_t lane = 0; lane < sources.size(); ++lane) {
    if (!graph.is_centroid(sources[lane])) {
      seed(lane, sources[lane], 0);
      continue;
    }
    for (const LinkId id : graph.outgoing(sources[lane])) {
      if (!graph.is_centroid(graph.link(id).to)) seed(lane, graph.link(id).to, metric.link_costs_[id]);
    }
  }
  std::sort(above_sources_.begin(), above_sources_.end());
  search_upward({shape.first_arc_.data(), shape.upper_.data(), metric.upward_.data()}, above_sources_,
                labels_.data());
  scan_downward({shape.first_arc_.data(), shape.upper_.data(), metric.downward_.data()}, shape.through_count_,
                is_above_source_.data(), labels_.data());
  for (const std::uint32_t rank : above_sources_) is_above_source_[rank] = 0;
  above_sources_.clear();
  reach_centroids(metric, sources);
}

void Phast::reach_centroids(const Metric& metric, std::span<const NodeId> sources) {
  const Hierarchy& shape = *hierarchy_;
  const Graph& graph = shape.graph();
  for (const NodeId centroid : shape.centroids_) {
    Label& label = labels_[shape.rank_[centroid]];
    label.cost.fill(infinity);
    for (const LinkId id : graph.incoming(centroid)) {
      const std::uint32_t from = shape.rank_[graph.link(id).from];
      if (from < shape.through_count_) relax(label, labels_[from], metric.link_costs_[id]);
    }
  }
  for (std::size_t lane = 0; lane < sources.size(); ++lane) {
    labels_[shape.rank_[sources[lane]]].cost[lane] = 0;
    if (!graph.is_centroid(sources[lane])) continue;
    for (const LinkId id : graph.outgoing(sources[lane])) {  // one may lead straight to another centroid
      double& label = labels_[shape.rank_[graph.link(id).to]].cost[lane];
      label = std::min(label, metric.link_costs_[id]);
    }
  }
}

}  // namespace evsite
