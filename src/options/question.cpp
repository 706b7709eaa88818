#include "options/question.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "options/options.hpp"

namespace evsite {

Command command_named(const std::string& name) {
  const auto* found = std::find(command_names.begin(), command_names.end(), name);
  if (found == command_names.end())
    fail_usage("'{}' is not a command. They are {}.", name,
               list_of({command_names.begin(), command_names.end()}));
  return static_cast<Command>(found - command_names.begin());
}

Scenario overlaid(Scenario scenario, const Scenario& question) {
  if (!question.values("omega").empty() || !question.values("gamma").empty())
    scenario.clear("omega").clear("gamma");
  for (const Option& option : all_options()) {
    const std::string name(option.name);
    const std::vector<std::string> values = question.values(name);
    if (!values.empty() && !option.value_name.starts_with("ROLE"))
      scenario.clear(name);  // a role's last field wins anyway
    for (const std::string& value : values) scenario.add(name, value);
  }
  return scenario;
}

std::vector<std::string> unused_options(const Scenario& question, Command command) {
  std::vector<std::string> unused;
  for (const Option& option : all_options()) {
    if (option.applies_to(command) || question.values(std::string(option.name)).empty()) continue;
    unused.push_back(fmt::format("--{}", option.name));
    if (!option.is_accepted_by(command))
      fail_usage("{} does not take {}. evsite {} --help lists the options.", name_of(command), unused.back(),
                 name_of(command));
  }
  return unused;
}

std::vector<std::string> drop_other_models_options(Scenario& scenario, const Scenario& question,
                                                   ModelKind model) {
  const bool is_everyday = model != ModelKind::range;
  if (const auto named = question.values("model");
      model == ModelKind::rollout && !named.empty() && fold(named[0]) == "range")
    fail_usage("A rollout uses the everyday model. Leave --model range out.");
  std::vector<std::string> dropped;
  for (const Option& option : all_options()) {
    const std::string name(option.name);
    const std::vector<std::string> values = scenario.values(name);
    const bool is_annealing =
        is_everyday && name == "method" && values.size() == 1 && fold(values[0]) == "anneal";
    if (values.empty() || (option.has_part_in(model) && !is_annealing)) continue;
    dropped.push_back(is_annealing ? "--method anneal" : "--" + name);
    if (!question.values(name).empty() && option.is(Option::rollout_only))
      fail_usage("{} is for a rollout. Leave it out, or use evsite rollout.", dropped.back());
    if (!question.values(name).empty() && option.is(Option::not_in_rollout) && is_everyday)
      fail_usage(
          "{} has no part in a rollout, which chooses that itself. Leave it out, or use evsite site with -p.",
          dropped.back());
    if (!question.values(name).empty())
      fail_usage("{} has no part in the {} model. Leave it out, or use --model {}.", dropped.back(),
                 is_everyday ? "everyday" : "range", is_everyday ? "range" : "everyday");
    scenario.clear(name);
  }
  return dropped;
}

}  // namespace evsite
