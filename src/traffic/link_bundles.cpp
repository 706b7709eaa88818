#include "traffic/link_bundles.hpp"

#include <algorithm>
#include <bit>
#include "core/parallel.hpp"

namespace evsite {

void LinkBundles::gather(std::span<const std::uint64_t> signatures, const LinkLoads& links,
                         const Chains& chains) {
  loads_ = {};
  leaders_.clear();
  members_.clear();
  for (std::size_t link = 0; link < signatures.size(); ++link) {
    if (signatures[link] != 0) members_.emplace_back(link, LinkId());
  }
  // Signatures are random already, so they are their own hashes.
  std::vector<LinkId> slots(std::bit_ceil(2 * members_.size() + 1));
  std::vector<LinkId> bundle_led(signatures.size());
  for (auto& [link, bundle] : members_) {
    const auto holds = [&, link = link](LinkId known) {
      return leaders_[known].signature == signatures[link] && loads_.power(known) == links.power(link) &&
             static_cast<float>(leaders_[known].flow) == static_cast<float>(links.flow(link));
    };
    std::size_t slot = (signatures[link] >> 20U) & (slots.size() - 1);
    while (slots[slot].valid() && !holds(slots[slot])) slot = (slot + 1) & (slots.size() - 1);
    if (slots[slot].valid()) {
      loads_.lengthen(slots[slot], links, link);
    } else {
      slots[slot] = bundle_led[link] = LinkId(leaders_.size());
      leaders_.push_back({signatures[link], links.flow(link)});
      loads_.append(links, link);
    }
    bundle = slots[slot];
  }
  list_by_chain(chains, bundle_led);
}

void LinkBundles::list_by_chain(const Chains& chains, const std::vector<LinkId>& bundle_led) {
  first_listed_.resize(chains.size() + 1);
  listed_.resize(std::max(listed_.size(), chains.first_joined()));
  std::size_t end = 0;
  for (ChainId chain = 0; chain < chains.first_joined(); ++chain) {
    const LinkId link = chains.road_link(chain);
    listed_[end] = link.valid() ? bundle_led[link] : LinkId();
    first_listed_[chain + 1] = end += listed_[end].valid() ? 1 : 0;
  }
  for (auto chain = static_cast<ChainId>(chains.first_joined()); chain < chains.size(); ++chain) {
    for (const ChainId half : chains.halves(chain)) end += first_listed_[half + 1] - first_listed_[half];
    first_listed_[chain + 1] = end;
  }
  listed_.resize(std::max(listed_.size(), end));
  for (auto chain = static_cast<ChainId>(chains.first_joined()); chain < chains.size(); ++chain) {
    LinkId* next = listed_.data() + first_listed_[chain];
    for (const ChainId half : chains.halves(chain)) {
      for (const LinkId bundle : along(half)) *next++ = bundle;
    }
  }
}

void LinkBundles::hand_back(LinkLoads& links) const {
  parallel_runs(members_.size(), 4096, [&](std::size_t first, std::size_t end) {
    for (const auto& [link, bundle] : std::span(members_).subspan(first, end - first))
      links.add_flow(link, loads_.flow(bundle) - leaders_[bundle].flow);
  });
}

}  // namespace evsite
