#pragma once

#include <string>

#include "cli/commands.hpp"

namespace evsite::cli {

struct Invocation {
  /// Null if the arguments ask only for `text`: help, the version, the manual or completions.
  const CommandSpec* command = nullptr;
  std::string text;
  /// The scenario file's options, with the flags laid over them.
  Scenario scenario;
  /// Flags that this command has no use for.
  std::vector<std::string> ignored;
};

/// Throws UsageError.
Invocation parse_arguments(int count, const char* const* arguments);

}  // namespace evsite::cli
