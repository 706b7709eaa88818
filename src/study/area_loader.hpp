#pragma once

#include <map>

#include "core/stage.hpp"
#include "result/study_area.hpp"
#include "study/load_sites.hpp"

namespace evsite {

/// One question, as loading sees it.
struct LoadRequest {
  const Settings& settings;
  const OptionReader& options;
  const ReadContext& context;
  /// For an option that names a file or table, text that changes when its contents may have.
  const std::map<std::string, std::string>& editions;
  /// Cut the roads for the candidates even if none is chosen, so that their node ids can be typed.
  bool places_candidates = false;
};

struct LoadedArea {
  StudyArea area;
  /// Of the area's graph; null if nothing is kept.
  TrafficMemory* traffic = nullptr;
  /// The trip table that came with the roads, if it was used.
  std::string own_demand;
};

/// Loads a study's area in stages: roads, zones and trips, sites, and the roads cut for the sites. Each stage
/// is redone only when an option that it rests on has changed.
class AreaLoader {
 public:
  /// A loader that will not be asked again lets each stage use up the last.
  explicit AreaLoader(bool keeps_stages) : keeps_stages_(keeps_stages) {}

  LoadedArea load(const LoadRequest& request);

 private:
  /// A network that is ready for traffic.
  struct Routed {
    std::shared_ptr<const RoadNetwork> network;
    std::shared_ptr<const Router> router;
    TrafficMemory traffic;
    /// The nodes that its cuts made.
    std::vector<NodeId> cut_nodes;
  };
  struct Zoned {
    std::shared_ptr<Roads> roads;
    AreaDemand demand;
    std::shared_ptr<const TripTable> trips;
    std::shared_ptr<Routed> routed;
  };

  std::shared_ptr<Roads> own_copy(const std::shared_ptr<Roads>& roads) const;
  std::shared_ptr<Zoned> add_zones(const std::shared_ptr<Roads>& roads, const LoadRequest& request) const;
  /// Gives every entry its node, cutting a copy of the network where that takes it.
  static std::shared_ptr<Routed> join(SiteEntries& entries, const std::shared_ptr<Routed>& routed,
                                      Stage<Routed>& stage, std::string& key, Journal& journal);

  bool keeps_stages_;
  /// The first that were asked for are a study's own, and are kept for good.
  std::string own_roads_key_;
  Stage<Roads> own_roads_;
  Stage<Roads> other_roads_;
  Stage<Zoned> zoned_;
  Stage<SiteEntries> candidates_;
  Stage<SiteEntries> existing_;
  Stage<Routed> cut_for_lists_;
  Stage<Routed> cut_for_plan_;
  Stage<const SitingInstance> instance_;
};

}  // namespace evsite
