#include "siting/plan_limits.hpp"

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"

namespace evsite {

Plan swapped(Plan plan, SiteId out, SiteId in) {
  std::erase(plan, out);
  if (in.valid()) plan.insert(std::upper_bound(plan.begin(), plan.end(), in), in);
  return plan;
}

PlanLimits::PlanLimits(const SitingInstance& instance, LimitSettings settings)
    : instance_(&instance), settings_(std::move(settings)) {
  const std::size_t wanted = settings_.count.value_or(1);
  if (wanted > instance.candidate_count()) {
    fail("Cannot choose {} from {}. Lower -p or give more --candidates.", count_of(wanted, "station"),
         count_of(instance.candidate_count(), "candidate"));
  }
  for (std::size_t index = 0; index < instance.candidate_count(); ++index) {
    const auto crowds = [&](SiteId existing) { return conflict(existing, SiteId(index)); };
    if (std::none_of(instance.existing().begin(), instance.existing().end(), crowds))
      usable_.emplace_back(index);
  }
  if (wanted > usable_.size()) {
    fail(
        "--min-spacing leaves {} far enough from the existing stations, too few for {}. Lower --min-spacing "
        "or -p.",
        count_of(usable_.size(), "candidate"), count_of(wanted, "station"));
  }
  std::stable_sort(usable_.begin(), usable_.end(), [&](SiteId a, SiteId b) { return cost(a) < cost(b); });
  cost_of_cheapest_.push_back(0);
  for (const SiteId site : usable_) cost_of_cheapest_.push_back(cost_of_cheapest_.back() + cost(site));
  if (!affords(cost_of_cheapest_[wanted])) {
    fail("--budget {} is too small: the cheapest plan of {} costs {}. Raise --budget{}.",
         rounded(settings_.budget), count_of(wanted, "station"), rounded(cost_of_cheapest_[wanted]),
         wanted > 1 ? " or lower -p" : "");
  }
  find_any_plan();
}

double PlanLimits::cost(std::span<const SiteId> sites) const {
  double total = 0;
  for (const SiteId site : sites) total += cost(site);
  return total;
}

bool PlanLimits::can_add(std::span<const SiteId> sites, SiteId site) const {
  if (settings_.count && sites.size() >= *settings_.count) return false;
  const std::size_t lacking = settings_.count ? *settings_.count - sites.size() - 1 : 0;
  if (settings_.budget < infinity && !affords(cost(sites) + cost(site) + cost_of_cheapest_[lacking]))
    return false;
  return std::none_of(sites.begin(), sites.end(), [&](SiteId other) { return conflict(other, site); });
}

bool PlanLimits::extend(Plan& plan, std::span<const SiteId> choices, std::size_t& steps_left) const {
  if (is_complete(plan)) return true;
  const std::size_t lacking = settings_.count.value_or(1) - plan.size();
  for (std::size_t index = 0; index + lacking <= choices.size() && steps_left > 0; ++index) {
    --steps_left;
    if (!can_add(plan, choices[index])) continue;
    plan.push_back(choices[index]);
    if (extend(plan, choices.subspan(index + 1), steps_left)) return true;
    plan.pop_back();
  }
  return false;
}

// Taking the site with the fewest rivals left, again and again, packs stations nearly as tightly as can be.
std::vector<SiteId> PlanLimits::least_crowded_first() const {
  std::vector<SiteId> left = usable_;
  std::vector<std::size_t> rivals(instance_->sites().size());
  for (const SiteId site : left) {
    for (const SiteId other : left) rivals[site] += conflict(site, other) ? 1 : 0;
  }
  std::vector<SiteId> order;
  std::vector<SiteId> ruled_out;
  while (!left.empty()) {
    const SiteId next = *std::min_element(left.begin(), left.end(),
                                          [&](SiteId a, SiteId b) { return rivals[a] < rivals[b]; });
    order.push_back(next);
    const auto gone =
        std::stable_partition(left.begin(), left.end(), [&](SiteId site) { return !conflict(next, site); });
    for (auto lost = gone; lost != left.end(); ++lost) {
      if (*lost != next) ruled_out.push_back(*lost);
      for (auto site = left.begin(); site != gone; ++site) rivals[*site] -= conflict(*lost, *site) ? 1 : 0;
    }
    left.erase(gone, left.end());
  }
  order.insert(order.end(), ruled_out.begin(), ruled_out.end());
  return order;
}

void PlanLimits::find_any_plan() {
  constexpr std::size_t most_steps = 3'000'000;
  bool tried_every_plan = false;
  const auto search = [&](const std::vector<SiteId>& order) {
    any_plan_.clear();
    std::size_t steps_left = most_steps;
    const bool found = extend(any_plan_, order, steps_left);
    tried_every_plan = steps_left > 0;
    std::sort(any_plan_.begin(), any_plan_.end());
    return found;
  };
  if (search(usable_) || search(least_crowded_first())) return;

  const std::string stations = count_of(settings_.count.value_or(1), "station");
  const char* verdict = tried_every_plan ? "No plan exists" : "No plan was found";
  if (std::exchange(settings_.budget, infinity) < infinity && search(least_crowded_first())) {
    fail(
        "{} of {} within both --budget and --min-spacing, though each alone can be met. Ease one, or lower "
        "-p.",
        verdict, stations);
  }
  fail("{} of {} that keeps --min-spacing. Lower --min-spacing or -p, or give more --candidates.", verdict,
       stations);
}

}  // namespace evsite
