#pragma once

#include <set>

#include "network/turns/turn_bans.hpp"

namespace evsite {

// Says which link may follow which, from a network's turn bans and its roads for local traffic.
//
// A ban may span several links, so whether a turn is allowed depends on the way to it. A driver's state is
// the longest run of last links that begins some ban, as in matching several words in a text: nothing earlier
// can matter. U-turns near a ban are barred too, or routes would dodge it. Roads for local traffic may begin
// or end a trip but not shorten one, which takes one more bit of state.

/// A link, with as much of the way to it as the rules need.
struct Arc {
  /// Ends with the link itself; longer only part-way along a banned path.
  std::vector<LinkId> history;
  /// It has left the through roads, so its trip must end before it meets one again.
  bool is_arriving = false;

  LinkId link() const { return history.back(); }
  bool operator<(const Arc& other) const {
    return std::tie(history, is_arriving) < std::tie(other.history, other.is_arriving);
  }
};

/// What may follow what on a graph that has a link for each carriageway and no others.
class TurnRules {
 public:
  /// Both must outlive it.
  TurnRules(const RoadNetwork& network, const Graph& plain);

  /// Whether any movement at the node is restricted.
  bool is_restricted(NodeId node) const { return is_restricted_[node] && !plain_.is_centroid(node); }
  /// Nothing if the turn is not allowed.
  std::optional<Arc> after(const Arc& arc, LinkId next) const;

 private:
  bool is_u_turn(LinkId link, LinkId next) const;
  std::vector<LinkId> ways_on(LinkId link) const;
  bool is_junction(NodeId node) const;
  void add_ban(const BannedPath& path);
  void bar_u_turns_after(LinkId link, double metres, bool is_first, std::set<LinkId>& seen);
  void mark_local_links();

  const RoadNetwork& network_;
  const Graph& plain_;
  BanFinder finder_;
  std::set<std::vector<LinkId>> banned_;
  /// Every proper beginning of a banned path.
  std::set<std::vector<LinkId>> prefixes_;
  std::vector<bool> is_restricted_;
  std::vector<bool> bars_u_turns_;
  /// By link: for local traffic, and a possible short cut.
  std::vector<bool> is_local_;
  /// By node: on a road for through traffic.
  std::vector<bool> is_on_through_;
};

}  // namespace evsite
