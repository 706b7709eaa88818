#pragma once

#include <cstdint>
#include <span>
#include <vector>
#include "traffic/chains.hpp"
#include "traffic/link_loads.hpp"

namespace evsite {

/// The road links that a round of balancing touches, in bundles that it moves as one. A route crosses a town
/// on dozens of links where nobody turns off, so a segment has two to four times fewer bundles than links,
/// and their loads fit in the cache.
class LinkBundles {
 public:
  /// Links are bundled if they agree in signature, flow and power. Those whose signature is 0 are left out.
  void gather(std::span<const std::uint64_t> signatures, const LinkLoads& links, const Chains& chains);

  /// With a bundle for a link.
  LinkLoads& loads() { return loads_; }

  /// One link of each bundle stands for it, and these are the chain's. A chain may so hold a part of a
  /// bundle, but what is left of two segments once their shared bundles are cancelled is exact.
  std::span<const LinkId> along(ChainId chain) const {
    return {listed_.data() + first_listed_[chain], listed_.data() + first_listed_[chain + 1]};
  }

  /// Changes each link's flow by as much as its bundle's has changed.
  void hand_back(LinkLoads& links) const;

 private:
  void list_by_chain(const Chains& chains, const std::vector<LinkId>& bundle_led);

  LinkLoads loads_;
  struct Leader {
    std::uint64_t signature;
    double flow;
  };
  std::vector<Leader> leaders_;
  /// Each link that is in a bundle, and that bundle.
  std::vector<std::pair<LinkId, LinkId>> members_;
  std::vector<std::size_t> first_listed_;
  std::vector<LinkId> listed_;
};

}  // namespace evsite
