#pragma once

#include "formats/osm_file.hpp"
#include "input/osm/peak_hour.hpp"
#include "network/road_network.hpp"

namespace evsite {

/// Gathers a map's turn restrictions that bind a private car in the peak hour.
class OsmRestrictions {
 public:
  void add_relation(std::int64_t id, std::span<const OsmMember> members, const Tags& tags);

  using Locate = std::function<std::optional<Position>(std::int64_t node)>;
  /// Empty for a way that is not among the roads.
  using NodesOf = std::function<std::span<const std::int64_t>(std::int64_t way)>;
  /// Once the whole file is read, since a relation may come before its ways.
  std::vector<TurnBan> finish(const Locate& locate, const NodesOf& nodes_of) const;
  const ConditionalBans& conditional() const { return conditional_; }

 private:
  struct Restriction {
    std::int64_t id;
    bool is_only_way;
    std::vector<std::int64_t> from;
    std::optional<std::int64_t> via_node;
    std::vector<std::int64_t> via_ways;
    std::vector<std::int64_t> to;
  };
  std::vector<Restriction> restrictions_;
  ConditionalBans conditional_;
};

}  // namespace evsite
