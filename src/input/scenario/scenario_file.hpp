#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace evsite {

using OptionValues = std::vector<std::pair<std::string, std::string>>;

/// The options of a TOML scenario, as the command line would spell them. `label` names the file in errors.
OptionValues parse_scenario(std::string_view text, const std::string& label);

}  // namespace evsite
