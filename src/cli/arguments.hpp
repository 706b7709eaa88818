#pragma once

#include <string>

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
Invocation parse_arguments(int count, const char* const* arguments);

}  // namespace evsite::cli
