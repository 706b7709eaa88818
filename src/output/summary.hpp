#pragma once

#include <string>

#include "result/findings.hpp"

namespace evsite {

/// The result for a terminal.
std::string to_summary(const Findings& findings);

}  // namespace evsite
