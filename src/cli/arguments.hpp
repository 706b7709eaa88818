#pragma once

#include <string>

#include <vector>
#include "cli/commands.hpp"

namespace evsite::cli {

struct Invocation {
  /// Null if the arguments ask only for `text`: help, the version, the manual or completions.
  const CommandSpec* command = nullptr;
  std::string text;
  /// The options of --config, and those of the command line.
  Scenario scenario;
  Scenario flags;
};

/// Throws UsageError.
Invocation parse_arguments(const std::vector<std::string>& given);

}  // namespace evsite::cli
