#pragma once

#include <string_view>

namespace evsite {

/// Throws if the machine, its control group or its address-space limit cannot spare that much.
void require_memory(double bytes, std::string_view what, std::string_view remedy);

}  // namespace evsite
