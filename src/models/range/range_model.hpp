#pragma once

#include "models/model.hpp"

namespace evsite {

/// The paper's model: drivers who are short of range detour to a station, or fail.
std::unique_ptr<Model> read_range_model(const OptionReader& options, const Settings& settings);

}  // namespace evsite
