#pragma once

#include "options/settings.hpp"

namespace evsite {

/// Does the command's work on the loaded area: assigns, scores, searches or sweeps.
void run_model(const Settings& settings, const ReadContext& context, Findings& findings);

}  // namespace evsite
