#pragma once

#include "result/findings.hpp"
#include "siting/assigner.hpp"

namespace evsite {

/// Warns of whatever in a result a planner should not take on trust.
void check_results(const Findings& findings, const Assigner& assigner, Journal& journal);

}  // namespace evsite
