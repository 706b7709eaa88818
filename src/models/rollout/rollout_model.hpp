#pragma once

#include <memory>
#include "models/model.hpp"
#include "options/option_reader.hpp"

namespace evsite {

/// The everyday model over years, with money, standards and the grid: it chooses how many stations, and when.
std::unique_ptr<Model> read_rollout_model(const OptionReader& options, const Settings& settings);

}  // namespace evsite
