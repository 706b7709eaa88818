#include "traffic/chains.hpp"

#include <numeric>
#include <utility>

#include "core/random.hpp"

namespace evsite {

Chains::Chains(const Graph& graph) : graph_(&graph) {
  Random random(1);
  for (const Link& link : graph.links()) {
    const LinkId road_link = graph.road_link(LinkId(size()));
    if (road_link == size()) {
      chains_.push_back({random.bits(), 0, 0, static_cast<std::uint32_t>(size()), 1});
      listed_.push_back(road_link);
    } else {
      chains_.push_back(road_link.valid() ? chains_[road_link] : Chain{});
    }
    hops_.push_back({0, link.to});
  }
}

void Chains::price(const Metric& metric) {
  ++stamp_;
  by_way_.resize(metric.first_link_way());
  const auto link_hours = metric.link_costs();
  for (std::size_t link = 0; link < link_hours.size(); ++link) hops_[link].hours = link_hours[link];
  for (std::size_t id = link_hours.size(); id < size(); ++id)
    hops_[id].hours = hours(chains_[id].first) + hours(chains_[id].second);
}

ChainId Chains::join(ChainId first, ChainId second) {
  const Chain chain{key(first) + key(second), first, second, static_cast<std::uint32_t>(listed_.size()),
                    chains_[first].link_count + chains_[second].link_count};
  for (const ChainId half : {first, second}) {
    for (std::size_t index = 0; index < chains_[half].link_count && chain.link_count <= most_listed_links;
         ++index)
      listed_.push_back(listed_[chains_[half].first_listed + index]);
  }
  chains_.push_back(chain);
  hops_.push_back({hours(first) + hours(second), end(second)});
  return static_cast<ChainId>(size() - 1);
}

ChainId Chains::of_way(const Metric& metric, std::uint32_t way) {
  if (way >= metric.first_link_way()) return way - metric.first_link_way();
  Known& known = by_way_[way];
  if (std::exchange(known.stamp, stamp_) == stamp_) return known.chain;
  if (const LinkId link = metric.link_of(way); link.valid()) return known.chain = static_cast<ChainId>(link);
  const auto halves = metric.halves(way);
  const ChainId first = of_way(metric, halves[0]);
  const ChainId second = of_way(metric, halves[1]);
  if (chains_[known.chain].first != first || chains_[known.chain].second != second)
    known.chain = join(first, second);
  return known.chain;
}

std::vector<double> Chains::road_flows(std::vector<double> flows) const {
  for (std::size_t id = size(); id-- > graph_->link_count();) {
    flows[chains_[id].first] += flows[id];
    flows[chains_[id].second] += flows[id];
  }
  for (std::size_t link = graph_->road_link_count(); link < graph_->link_count(); ++link) {
    if (const LinkId copied = graph_->road_link(LinkId(link)); copied.valid()) flows[copied] += flows[link];
  }
  flows.resize(graph_->road_link_count());
  return flows;
}

std::vector<ChainId> Chains::keep(std::vector<bool> is_used) {
  const std::size_t links = graph_->link_count();
  for (std::size_t id = size(); id-- > links;) {
    if (is_used[id]) is_used[chains_[id].first] = is_used[chains_[id].second] = true;
  }
  const std::vector<Chain> old = chains_;
  chains_.resize(links);
  hops_.resize(links);
  listed_.resize(graph_->road_link_count());
  std::vector<ChainId> new_ids(old.size());
  std::iota(new_ids.begin(), new_ids.begin() + static_cast<std::ptrdiff_t>(links), 0);
  for (std::size_t id = links; id < old.size(); ++id) {
    if (is_used[id]) new_ids[id] = join(new_ids[old[id].first], new_ids[old[id].second]);
  }
  for (Known& known : by_way_) known = {new_ids[known.chain], 0};
  return new_ids;
}

}  // namespace evsite
