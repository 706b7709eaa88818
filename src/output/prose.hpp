#pragma once

#include <string>
#include <vector>

#include "result/findings.hpp"

namespace evsite {

// The words and tables that the terminal and the report share.

struct TextTable {
  struct Column {
    std::string heading;
    bool is_number = true;
  };
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;
};

/// The answer in plain sentences, what changes first.
std::vector<std::string> headline(const Findings& findings, const PlanFigures& plan);
/// What the figures rest on and leave out.
std::vector<std::string> caveats(const Findings& findings, const PlanFigures& plan);
TextTable station_table(const Findings& findings, const PlanFigures& plan);
std::string station_table_key(const Findings& findings, const PlanFigures& plan);
/// Today, the plan and, beside an evaluated plan, the best one.
TextTable comparison_table(const Findings& findings);
/// Only the options that vary get a column.
TextTable scenario_table(const Findings& findings);
TextTable steadiness_table(const Findings& findings, std::size_t most_rows);
/// The values that tell this scenario from the sweep's others, such as "200 km, uniform".
std::string scenario_label(const Findings& findings, const RangeScenario& variant);

}  // namespace evsite
