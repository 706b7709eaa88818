#pragma once

#include "result/findings.hpp"

namespace evsite {

// The tables and sentences that the terminal and the report share, put together from a model's words.

/// What the figures rest on and leave out.
std::vector<std::string> caveats(const Findings& findings, const PlanFigures& plan);
TextTable station_table(const Findings& findings, const PlanFigures& plan);
/// Today, the plan and, beside an evaluated plan, the best one.
TextTable comparison_table(const Findings& findings);
/// Only the options that vary get a column.
TextTable scenario_table(const Findings& findings);
/// What its columns mean, where that is not plain; else empty.
std::string scenario_key(const Findings& findings);
TextTable steadiness_table(const Findings& findings, std::size_t most_rows);
/// For each plan, the settings in which a sweep's scenarios differ.
std::vector<std::vector<Labelled>> varied_settings(const Findings& findings);
/// "range 200 km, charge uniform".
std::string label_of(const std::vector<Labelled>& settings);

}  // namespace evsite
