#include "input/demand/read_counts.hpp"

#include <map>

#include "input/demand/count_columns.hpp"
#include "input/demand/count_layer.hpp"

namespace evsite {

std::optional<double> count_hours_from_name(std::string_view field) {
  const std::string_view period = period_in_name(field);
  if (period.empty()) return std::nullopt;
  return period.starts_with("day") ? 24 : 1;
}

std::vector<TrafficCount> read_counts(const CountOptions& options, RoadNetwork& network,
                                      const ReadContext& context) {
  if (options.hours && (options.layer.empty() || !network.count_hours)) network.count_hours = options.hours;
  std::vector<TrafficCount> counts = counts_on_roads(network);
  if (!options.layer.empty()) {
    LayerCounts layer = read_count_layer(options, network, context);
    std::vector<Carriageway*> ways;
    std::vector<std::size_t> road_of;
    for (Road& road : network.roads) {
      road.for_each_carriageway([&](Carriageway& way) { ways.push_back(&way); });
      road_of.resize(ways.size(), static_cast<std::size_t>(&road - network.roads.data()));
    }
    // The links hold one period, so the roads' own counts are brought to the layer's.
    const double own_hours = network.count_hours.value_or(layer.hours);
    const double factor = own_hours == layer.hours ? 1
                          : own_hours == 1         ? 1 / options.peak_share
                                                   : options.peak_share;
    for (Carriageway* way : ways) way->count *= factor;
    for (const TrafficCount& count : layer.counts) {
      for (const LinkId link : count.links) ways[link]->count = 0;
    }
    counts = counts_on_roads(network);
    std::map<std::size_t, std::size_t> sites;
    const std::size_t first_site = counts.size();
    for (TrafficCount& count : layer.counts) {
      count.site = sites.try_emplace(road_of[count.links[0]], first_site + sites.size()).first->second;
      for (const LinkId link : count.links)
        ways[link]->count = count.count / static_cast<double>(count.links.size());
      counts.push_back(std::move(count));
    }
    network.count_hours = layer.hours;
  }
  for (TrafficCount& count : counts) {
    if (network.count_hours)
      count.peak_vph = count.count * (network.count_hours == 1.0 ? 1 : options.peak_share);
  }
  return counts;
}

}  // namespace evsite
