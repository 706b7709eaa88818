#include "network/turns/turn_graph.hpp"

#include <map>
#include <set>

#include "network/turns/turn_rules.hpp"

namespace evsite {
namespace {

class JunctionExpander {
 public:
  JunctionExpander(const Graph& plain, const TurnRules& rules) : plain_(plain), links_(plain.links()) {
    for (std::size_t node = 0; node < plain.node_count(); ++node)
      is_centroid_.push_back(plain.is_centroid(NodeId(node)) || rules.is_restricted(NodeId(node)));
    std::vector<std::pair<Arc, LinkId>> waiting;
    for (std::size_t link = 0; link < links_.size(); ++link) {
      if (rules.is_restricted(links_[link].to)) waiting.push_back({{{LinkId(link)}}, LinkId(link)});
    }
    std::map<Arc, LinkId> copies;
    for (std::size_t index = 0; index < waiting.size(); ++index) {
      const auto [arc, id] = waiting[index];
      const NodeId node = plain.link(arc.link()).to;
      std::vector<LinkId> exits;
      for (const LinkId next : plain.outgoing(node)) {
        const auto onward = rules.after(arc, next);
        if (!onward) continue;
        const bool is_plain = onward->history.size() == 1 && !onward->is_arriving;
        if (!is_plain && !copies.contains(*onward))
          waiting.emplace_back(*onward, copies[*onward] = add_link(plain.link(next), next));
        exits.push_back(is_plain ? next : copies.at(*onward));
      }
      approaches_[node][exits].push_back(id);
    }
    for (std::size_t node = 0; node < plain.node_count(); ++node) {
      if (rules.is_restricted(NodeId(node))) expand(NodeId(node));
    }
  }

  Graph graph() { return {std::move(is_centroid_), std::move(links_), copied_}; }

 private:
  LinkId add_link(const Link& link, LinkId copied) {
    links_.push_back(link);
    copied_.push_back(copied);
    return LinkId(links_.size() - 1);
  }
  void add_turn(NodeId from, NodeId to) { add_link({from, to, 0, {}}, LinkId()); }
  NodeId add_node() {
    is_centroid_.push_back(false);
    return NodeId(is_centroid_.size() - 1);
  }

  /// Links that may go the same ways share a node, and so do links that may be come to from the same ones.
  void expand(NodeId junction) {
    std::map<LinkId, std::vector<NodeId>> feeders;
    for (const LinkId exit : plain_.outgoing(junction)) feeders[exit];
    for (const auto& [exits, arrivals] : approaches_[junction]) {
      const NodeId approach = add_node();
      add_turn(approach, junction);
      for (const LinkId link : arrivals) links_[link].to = approach;
      for (const LinkId exit : exits) feeders[exit].push_back(approach);
    }
    std::map<std::vector<NodeId>, NodeId> starts;
    std::set<NodeId> plain_starts;
    for (const auto& [exit, approaches] : feeders) {
      const auto [start, is_new] = starts.try_emplace(approaches);
      if (is_new) start->second = approaches.size() == 1 ? approaches[0] : add_node();
      for (const NodeId approach : approaches) {
        if (is_new && approach != start->second) add_turn(approach, start->second);
      }
      links_[exit].from = start->second;
      if (exit < plain_.link_count() && plain_starts.insert(start->second).second)
        add_turn(junction, start->second);
    }
  }

  const Graph& plain_;
  std::vector<bool> is_centroid_;
  std::vector<Link> links_;
  std::vector<LinkId> copied_;
  /// For each junction, the links that arrive, by those that they may go on to.
  std::map<NodeId, std::map<std::vector<LinkId>, std::vector<LinkId>>> approaches_;
};

}  // namespace

Graph to_graph(const RoadNetwork& network) {
  std::vector<bool> is_centroid;
  for (const RoadNode& node : network.nodes) is_centroid.push_back(node.is_centroid);
  std::vector<Link> links;
  for (const DirectedRoad& link : directed_roads(network))
    links.push_back({link.from, link.to, link.road->length_km, link.way->delay});
  const Graph plain(std::move(is_centroid), std::move(links));
  return JunctionExpander(plain, TurnRules(network, plain)).graph();
}

}  // namespace evsite
