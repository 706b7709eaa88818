#pragma once

#include <array>
#include <map>

#include "models/everyday/engine/sampled_plan.hpp"

namespace evsite {

// Shares ports among a plan's stations by marginal analysis (Fox, 1966).
//
// Each station bids what its next lot of ports would add, and what its last would lose, by its own response.
// A queue gains less from each further port, so a station's bids fall, and taking the highest bid again and
// again gives the best share of any number of ports. The stations' responses are held apart, so this is an
// estimate where they compete for drivers. Offers are worked out only as far as they are asked for.

/// Where a priced plan's next ports would best go, and which it would miss least, in order.
class PortMarket {
 public:
  /// The plan must be priced, and outlive it.
  explicit PortMarket(const SampledPlan& plan);

  /// Ports move in lots of this many, so that a plan of very many is searched as fast as one of few.
  int lot() const { return lot_; }

  struct Offer {
    std::size_t slot;
    int ports;
    /// Negative for ports given up.
    double benefit_a_port;
  };
  enum Side { takes, gives };
  /// The best offer is number 0. Nothing once every station is at its limit.
  std::optional<Offer> offer(Side side, std::size_t index, std::optional<std::size_t> without = {});

  /// The benefit of so many more ports, or fewer, at the stations other than `without`; nothing if they
  /// cannot be placed. With `stations`, it places them there.
  std::optional<double> shift(int ports, std::optional<std::size_t> without, Stations* stations = nullptr);

 private:
  /// A station's next offer, with the ports and benefit that it has once that is taken.
  struct Bid {
    int held;
    double benefit;
    Offer next;
  };
  /// The offers of one side that have been asked for, and the bids that follow them.
  struct Book {
    std::vector<Offer> offers;
    std::vector<Bid> bids;
  };
  void renew(Side side, Bid& bid) const;
  Book& book_of(Side side, std::optional<std::size_t> without);

  const SampledPlan& plan_;
  int lot_ = 1;
  std::vector<StationResponse> responses_;
  std::array<std::vector<Bid>, 2> first_bids_;
  std::map<std::pair<Side, std::optional<std::size_t>>, Book> books_;
};

}  // namespace evsite
