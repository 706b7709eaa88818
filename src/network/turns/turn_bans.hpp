#pragma once

#include <unordered_map>

#include "network/road_network.hpp"

namespace evsite {

/// Links, as directed_roads numbers them, that no route may take one after another.
using BannedPath = std::vector<LinkId>;

/// Finds the links that bans speak of.
class BanFinder {
 public:
  /// The network must outlive it.
  explicit BanFinder(const RoadNetwork& network);

  /// From the last link of the first road to the first link of the last. Empty if a road is missing, or if
  /// the ban could mean two ways.
  std::vector<LinkId> path_of(const TurnBan& ban) const;
  /// What all the network's bans rule out.
  std::vector<BannedPath> banned_paths() const;
  const std::vector<DirectedRoad>& links() const { return links_; }

 private:
  LinkId first_link(const TurnBan& ban) const;
  std::vector<LinkId> onward(LinkId link, const std::string& source_id) const;

  const RoadNetwork& network_;
  std::vector<DirectedRoad> links_;
  std::vector<std::vector<LinkId>> leaving_;
  /// Only of the ids that a ban starts with.
  std::unordered_map<std::string, std::vector<LinkId>> by_source_;
};

/// Drops the bans that cannot be placed, and records as issues those that had all their roads in the network.
void keep_usable_bans(RoadNetwork& network);

}  // namespace evsite
