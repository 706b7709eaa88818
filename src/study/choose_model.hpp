#pragma once

#include "models/model.hpp"

namespace evsite {

/// Throws UsageError, before any file is read.
std::unique_ptr<Model> read_model(const OptionReader& options, const Settings& settings);

}  // namespace evsite
