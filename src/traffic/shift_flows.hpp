#pragma once

#include <span>
#include "traffic/paired_segments.hpp"

namespace evsite {

/// Shifts flow to the quicker side of each pair, in passes, until about `enough_hours` of excess remain.
void shift_flows(std::span<SegmentPair> segment_pairs, LinkLoads& loads, double enough_hours);

}  // namespace evsite
