#pragma once

#include <string>

#include "charging/charge_distribution.hpp"
#include "formats/files.hpp"

namespace evsite {

/// A distribution by name, or from the surveyed table at that path. `origin` says in errors who asked.
ChargeDistribution read_charge(const std::string& text, const std::string& origin,
                               const ReadContext& context);

}  // namespace evsite
