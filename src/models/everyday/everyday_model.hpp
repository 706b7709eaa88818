#pragma once

#include "models/model.hpp"

namespace evsite {

class EverydayPlan;
struct EverydaySetting;

/// Has a look at the plan that `site` found.
using PlanAdviser = std::function<void(const EverydaySetting&, const EverydayPlan&)>;

/// Charges follow from the energy driven, drivers choose by detour, size and wait, and ports are part of the
/// plan.
std::unique_ptr<Model> read_everyday_model(const OptionReader& options, const Settings& settings,
                                           PlanAdviser adviser);

}  // namespace evsite
