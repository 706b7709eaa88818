#pragma once

#include "models/rollout/engine/solved_programme.hpp"

namespace evsite {

/// A programme within the limits, to start a search from: year by year, the sites that would add most if no
/// station had a queue. Throws if no sites are found for -p.
Programme first_programme(const YearSamples& samples);

}  // namespace evsite
