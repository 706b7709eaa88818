#include "models/everyday/everyday_scorer.hpp"

namespace evsite {
EverydayScorer::EverydayScorer(const EverydaySetting& setting, ChargeDemand demand, const Stations& existing,
                               std::size_t new_stations)
    : setting_(setting),
      demand_(std::move(demand)),
      sample_(demand_, guide_size(existing.size() + new_stations)),
      table_(sample_),
      today_(table_.serve(existing, WholeTable::Detail::all)) {}

Served EverydayScorer::serve(Stations stations) const {
  const auto is_as_today = [](const OpenStation& station, const OpenStation& today) {
    return station.all_ports() == today.all_ports();
  };
  if (std::equal(stations.begin(), stations.end(), today_.stations.begin(), today_.stations.end(),
                 is_as_today))
    return today_;
  return table_.serve(std::move(stations), WholeTable::Detail::all);
}

std::vector<Opening> EverydayScorer::order_of(const Stations& stations) const {
  return opening_order(stations, today_.stations.size(), sample_, table_, setting_.task.journal);
}

void EverydayScorer::add_traffic(const Served& served, PlanFigures& figures) {
  const auto assign = [&](const Served& some) {
    return setting_.task.assigner.assign(some.stations.empty() ? nullptr : &some.stops);
  };
  if (!traffic_today_) traffic_today_ = assign(today_);
  figures.traffic = assign(served);
  figures.travel_hours_before = traffic_today_->travel_hours;
  figures.flow_before_vph = traffic_today_->flow_vph;
}

}  // namespace evsite
