#pragma once

#include <array>
#include <string_view>

#include "core/command.hpp"
#include "evsite/evsite.hpp"

namespace evsite::cli {

struct CommandSpec {
  Command command;
  std::string_view purpose;
  std::string_view examples;
};

extern const CommandSpec rollout_command;
extern const CommandSpec site_command;
extern const CommandSpec evaluate_command;
extern const CommandSpec sweep_command;
extern const CommandSpec network_command;
extern const CommandSpec assign_command;
extern const CommandSpec export_command;

inline constexpr std::array<const CommandSpec*, 7> commands = {
    &rollout_command, &site_command,   &evaluate_command, &sweep_command,
    &network_command, &assign_command, &export_command};

}  // namespace evsite::cli
