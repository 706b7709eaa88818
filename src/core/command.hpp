#pragma once

#include <array>
#include <string_view>

namespace evsite {

enum class Command { site, evaluate, sweep, network, assign, export_files, rollout };

inline constexpr std::array<std::string_view, 7> command_names = {"site",   "evaluate", "sweep",  "network",
                                                                  "assign", "export",   "rollout"};

inline std::string_view name_of(Command command) {
  return command_names.at(static_cast<std::size_t>(command));
}

inline bool has_plan(Command command) {
  return command == Command::site || command == Command::evaluate || command == Command::sweep ||
         command == Command::rollout;
}

}  // namespace evsite
