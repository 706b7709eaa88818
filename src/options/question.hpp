#pragma once

#include <vector>

#include "core/command.hpp"
#include "evsite/scenario.hpp"

namespace evsite {

/// Throws UsageError for an unknown name.
Command command_named(const std::string& name);

/// The scenario with a question's options in place of its own. Fields named for roles add to its list.
Scenario overlaid(Scenario scenario, const Scenario& question);

/// The question's options that the command has no use for, as flags. Throws UsageError for one that asks for
/// something that the command cannot give.
std::vector<std::string> unused_options(const Scenario& question, Command command);

}  // namespace evsite
