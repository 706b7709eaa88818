#pragma once

#include "models/model.hpp"

namespace evsite {

/// Charges follow from the energy driven, drivers choose by detour, size and wait, and ports are part of the
/// plan.
std::unique_ptr<Model> read_everyday_model(const OptionReader& options, const Settings& settings);

}  // namespace evsite
