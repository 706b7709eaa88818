#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "demand/trip_table.hpp"
#include "traffic/equilibrium.hpp"
#include "traffic/router.hpp"

namespace evsite {

/// A place for a station.
struct Site {
  NodeId node;
  NodeLabel label = 0;
  double cost = 0;
};

/// The new stations of a plan, ascending.
using Plan = std::vector<SiteId>;

/// Roads, trips and sites with the distances between them: all that scenarios have in common. Immutable.
class SitingInstance {
 public:
  /// The first `candidate_count` sites may be chosen. `existing` ones are open in every plan.
  SitingInstance(std::shared_ptr<const Router> router, std::vector<NodeId> cell_nodes,
                 std::shared_ptr<const TripTable> trips, std::vector<Site> sites, std::size_t candidate_count,
                 std::vector<SiteId> existing);

  const Router& router() const { return *router_; }
  const std::vector<NodeId>& cell_nodes() const { return cell_nodes_; }
  std::size_t cell_count() const { return cell_nodes_.size(); }
  const TripTable& trips() const { return *trips_; }
  std::size_t pair_count() const { return pair_count_; }
  const std::vector<Site>& sites() const { return sites_; }
  std::size_t candidate_count() const { return candidate_count_; }
  const std::vector<SiteId>& existing() const { return existing_; }
  /// The plan's stations, then the existing ones.
  std::vector<SiteId> open_sites(const Plan& plan) const;

  /// Least costs between sites (rows) and cells (columns).
  struct Legs {
    Matrix<double> to_site;
    Matrix<double> from_site;
  };
  /// If `wanted` lists any sites, the others' rows are 0.
  Legs legs(std::span<const double> link_costs, std::span<const SiteId> wanted = {}) const;
  /// Worked out on first use, which must not be from a parallel loop.
  const Legs& km() const {
    if (!km_) km_ = legs(router_->graph().lengths_km());
    return *km_;
  }

 private:
  std::shared_ptr<const Router> router_;

  std::vector<NodeId> cell_nodes_;
  std::shared_ptr<const TripTable> trips_;
  std::size_t pair_count_ = 0;
  std::vector<Site> sites_;
  std::size_t candidate_count_;
  std::vector<SiteId> existing_;
  mutable std::optional<Legs> km_;
};

}  // namespace evsite
