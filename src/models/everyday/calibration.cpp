#include "models/everyday/calibration.hpp"

#include <map>
#include <numeric>

#include "core/error.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"
#include "models/everyday/engine/use_fitting.hpp"

namespace evsite {
namespace {

constexpr std::size_t fewest_observations = 3;

}  // namespace

std::optional<UseFit> compare_use(std::vector<double> observed, std::vector<double> modelled,
                                  const std::vector<double>& ports) {
  const double total = std::accumulate(observed.begin(), observed.end(), 0.0);
  if (ports.size() < fewest_observations || total == 0) return std::nullopt;
  const auto a_port = [&](std::vector<double> charges) {
    std::transform(charges.begin(), charges.end(), ports.begin(), charges.begin(), std::divides());
    return charges;
  };
  UseFit fit{{},
             {},
             rank_correlation(modelled, observed),
             rank_correlation(a_port(modelled), a_port(observed)),
             rank_correlation(ports, observed),
             std::accumulate(modelled.begin(), modelled.end(), 0.0) / total};
  fit.observed = std::move(observed);
  fit.modelled = std::move(modelled);
  return fit;
}

Calibration::Calibration(const StudyArea& area) {
  for (const ListedSite& site : area.sites) appeals.push_back(site.appeal.value_or(1));
}

void Calibration::fit(const ChargeDemand& demand, const Stations& existing, const StudyArea& area,
                      double peak_share, Journal& journal) {
  std::map<std::string, std::size_t> operators;
  std::vector<ObservedUse> uses;
  std::vector<std::size_t> seen;
  for (const OpenStation& station : existing) {
    const ListedSite& site = area.sites[station.site];
    if (site.use) seen.push_back(uses.size());
    uses.push_back({site.use ? std::optional(*site.use * peak_share) : std::nullopt, {}});
    if (!site.operator_name.empty())
      uses.back().operator_id =
          operators.try_emplace(fold(site.operator_name), operators.size()).first->second;
  }
  const auto used =
      std::count_if(uses.begin(), uses.end(), [](const ObservedUse& use) { return use.observed > 0.0; });
  if (used < static_cast<std::ptrdiff_t>(fewest_observations))
    fail(
        "--fit-use needs the observed charges a day of at least {} existing stations, and {} have any. Give "
        "--existing a field 'use', or name it with --site-field use=FIELD.",
        fewest_observations, used);
  if (demand.total() == 0) fail("--fit-use has no charges to scale. Give --ev-share or --evs above 0.");

  const UseFitter fitter(demand, existing);
  std::vector<double> observed;
  std::vector<double> modelled;
  std::vector<double> ports;
  for (const std::size_t half : {0, 1}) {
    journal.progress(fmt::format("fitting to the use, {} of 3", half + 1));
    std::vector<ObservedUse> shown = uses;
    for (std::size_t index = half; index < seen.size(); index += 2) shown[seen[index]].observed.reset();
    if (std::none_of(shown.begin(), shown.end(), [](const ObservedUse& use) { return use.observed > 0.0; }))
      continue;
    const FittedUse guess = fitter.fit(shown, operators.size());
    for (std::size_t index = half; index < seen.size(); index += 2) {
      observed.push_back(uses[seen[index]].observed.value() / peak_share);
      modelled.push_back(guess.charges[seen[index]] / peak_share);
      ports.push_back(existing[seen[index]].all_ports());
    }
  }
  held_out = compare_use(std::move(observed), std::move(modelled), ports);
  if (held_out) held_out->is_held_out = true;

  journal.progress("fitting to the use, 3 of 3");
  const FittedUse fitted = fitter.fit(uses, operators.size());
  demand_scale = fitted.scale;
  for (std::size_t site = 0; site < area.sites.size(); ++site) {
    const auto known = operators.find(fold(area.sites[site].operator_name));
    if (!area.sites[site].appeal && known != operators.end())
      appeals[site] = fitted.operator_appeals[known->second];
  }
  for (std::size_t slot = 0; slot < existing.size(); ++slot)
    appeals[existing[slot].site] = fitted.appeals[slot];
  journal.note(
      "--fit-use: the charges wanted were multiplied by {}, and {} were given the appeal that their use "
      "shows.",
      rounded(demand_scale), count_of(seen.size(), "station"));
}

}  // namespace evsite
