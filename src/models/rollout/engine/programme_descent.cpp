#include "models/rollout/engine/programme_descent.hpp"

#include <algorithm>
#include <map>

namespace evsite {
namespace {

constexpr std::size_t thorough_work = 60'000;

}  // namespace

ProgrammeDescent::ProgrammeDescent(SolvedProgramme start, Journal& journal)
    : solved_(std::move(start)),
      problem_(solved_.samples().problem()),
      journal_(journal),
      likeness_(solved_.samples()),
      is_thorough_(solved_.samples().last().size() *
                       (1 + solved_.year(problem_.years.size() - 1).stations().size()) *
                       problem_.years.size() <=
                   thorough_work) {
  solved_.price();
}

void ProgrammeDescent::go_to(SolvedProgramme solved) {
  solved_ = std::move(solved);
  solved_.price();
  sites_.reset();
}

const Appraisal& ProgrammeDescent::site_appraisal() {
  if (!sites_) sites_ = appraise_sites(solved_, likeness_, is_thorough_);
  return *sites_;
}

bool ProgrammeDescent::changes_sites(const Proposal& proposal, const Draft& draft) const {
  const auto index =
      proposal.replaced == proposal.schedule.site ? draft.index_of(proposal.replaced) : std::nullopt;
  const auto years_closed = [](const Schedule& schedule) {
    return std::count(schedule.ports.begin(), schedule.ports.end(), 0);
  };
  return !index || (!problem_.sites[proposal.replaced].is_existing() &&
                    years_closed(draft.schedules()[*index]) != years_closed(proposal.schedule));
}

bool ProgrammeDescent::improve(const Appraisal& appraisal) {
  const auto is_shaken = [&](SiteId site) {
    return std::find(shaken_.begin(), shaken_.end(), site) != shaken_.end();
  };
  std::span<const Proposal> left = appraisal.proposals;
  for (int attempts = is_thorough_ ? 12 : 3; attempts > 0 && !journal_.should_stop(); --attempts) {
    Draft draft(solved_.samples(), solved_.programme(), appraisal.worths);
    std::vector<std::size_t> marks;
    std::vector<SiteId> changed;
    const Proposal* first = nullptr;
    for (const Proposal& proposal : left) {
      const bool is_doubted = proposal.gain <= 0;
      if (is_doubted && (!is_thorough_ || first != nullptr)) break;
      const SiteId site = proposal.schedule.site;
      const bool is_large = changes_sites(proposal, draft);
      if (is_large && (is_shaken(site) || is_shaken(proposal.replaced) ||
                       failed_.contains({proposal.replaced, site}) || likeness_.competes(site, changed)))
        continue;
      if (!draft.adopt(proposal, is_doubted ? -infinity : 0)) continue;
      marks.push_back(draft.mark());
      if (first == nullptr) first = &proposal;
      if (is_large) changed.push_back(site);
      if (is_large && proposal.replaced.valid() && proposal.replaced != site)
        changed.push_back(proposal.replaced);
    }
    if (first == nullptr) return false;
    for (std::size_t count = marks.size(); count > 0; count = count == 2 ? 1 : count / 3) {
      draft.undo_to(marks[count - 1]);
      SolvedProgramme trial = solved_.changed_to(problem_.tidied(draft.schedules()));
      if (trial.is_better_than(solved_)) {
        go_to(std::move(trial));
        return true;
      }
      // Fewer of the same moves would gain less still.
      if (trial.merit().is_better_than(solved_.merit())) return false;
    }
    draft.undo_to(0);
    if (!is_thorough_ && changes_sites(*first, draft)) failed_.emplace(first->replaced, first->schedule.site);
    left = {first + 1, left.data() + left.size()};
  }
  return false;
}

void ProgrammeDescent::descend() {
  constexpr int port_rounds = 2;
  for (bool has_moved = true; has_moved && !journal_.should_stop();) {
    int rounds = 0;
    while (rounds < port_rounds && improve(appraise_ports(solved_))) ++rounds;
    has_moved = improve(Appraisal(site_appraisal())) || rounds == port_rounds || !shaken_.empty();
    shaken_.clear();
  }
}

void ProgrammeDescent::shake(Random& random) {
  enum Kind : std::size_t { move, open, close };
  const Appraisal appraisal = site_appraisal();
  const std::size_t kind = problem_.count ? move : random.below(3);
  std::vector<Proposal> choices;
  for (Proposal proposal : appraisal.proposals) {
    const Kind own = !proposal.replaced.valid()                    ? open
                     : proposal.replaced == proposal.schedule.site ? close
                                                                   : move;
    if (own != kind || problem_.sites[proposal.schedule.site].is_existing()) continue;
    if (kind == close) proposal.schedule = problem_.nothing_at(proposal.replaced);
    choices.push_back(std::move(proposal));
  }
  const auto yield = [&](const Proposal& proposal) {
    const std::size_t last = problem_.years.size() - 1;
    return proposal.worth->at(last, problem_.sites[proposal.replaced].station.least_ports);
  };
  if (kind == close)
    std::stable_sort(choices.begin(), choices.end(),
                     [&](const Proposal& a, const Proposal& b) { return yield(a) < yield(b); });

  Draft draft(solved_.samples(), solved_.programme(), appraisal.worths);
  const std::size_t count = 1 + random.below(2 + solved_.programme().size() / 12);
  for (std::size_t turn = 0; turn < count && !choices.empty(); ++turn) {
    // Among the likelier ones, so that a city's many hopeless changes waste no descent.
    const auto drawn =
        choices.begin() + static_cast<std::ptrdiff_t>(random.below(std::min(choices.size(), 2 * count + 4)));
    if (draft.adopt(*drawn, -infinity))
      shaken_.insert(shaken_.end(),
                     {drawn->schedule.site, kind == move ? drawn->replaced : drawn->schedule.site});
    choices.erase(drawn);
  }
  go_to(solved_.changed_to(problem_.tidied(draft.schedules())));
}

std::vector<Move> ProgrammeDescent::runners_up() {
  std::map<SiteId, Move> best;
  for (const Proposal& proposal : site_appraisal().proposals) {
    const SiteId site = proposal.schedule.site;
    const bool keeps_standards = proposal.gain > solved_.samples().rank({0, 1e-5, 0});
    if (proposal.replaced.valid() && proposal.replaced != site && keeps_standards)
      best.try_emplace(site, Move{proposal.replaced, site, std::max(0.0, -proposal.gain)});
  }
  std::vector<Move> moves;
  for (const auto& entry : best) moves.push_back(entry.second);
  return moves;
}

}  // namespace evsite
