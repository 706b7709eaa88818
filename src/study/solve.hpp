#pragma once

#include "formats/files.hpp"
#include "models/model.hpp"

namespace evsite {

/// Does the command's work on the findings' area: assigns, or lets the model plan. `memory` may be null.
void solve(const Settings& settings, const Model& model, const ReadContext& context, TrafficMemory* memory,
           Findings& findings);

}  // namespace evsite
