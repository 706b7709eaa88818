#pragma once

#include <optional>
#include <string>
#include <vector>

namespace evsite {

struct TextTable {
  struct Column {
    std::string heading;
    bool is_number = true;
  };
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;
};

struct Labelled {
  std::string label;
  std::string text;
};

/// A figure that changes as a plan grows, for the report's curve.
struct Gain {
  /// "New stations".
  std::string step_name;
  /// "The share of trips short of range that are rescued".
  std::string share_name;
  /// Steps taken, and the figure then: today first and the whole plan last.
  std::vector<std::pair<double, double>> points;
  /// Follows each figure; "%" is for shares.
  std::string unit = "%";
};

struct Chart {
  struct Series {
    std::string label;
    /// Ascending.
    std::vector<std::pair<double, double>> points;
  };
  /// Under the horizontal axis, whose values are whole numbers.
  std::string step_name;
  /// Follows each figure; "%" is for shares.
  std::string unit;
  std::vector<Series> series;
  std::string caption;
  /// The first series is drawn as bars.
  bool has_bars = false;
};

/// Modelled figures beside observed ones.
struct Check {
  std::string title;
  std::vector<double> observed;
  std::vector<double> modelled;
  std::string unit;
  std::string caption;
};

/// A part of the report.
struct Section {
  std::string title;
  std::vector<std::string> paragraphs;
  std::vector<Chart> charts = {};
  TextTable table = {};
  /// The table of stations goes here.
  bool has_stations = false;
  /// The terminal shows its table too.
  bool is_in_summary = false;
};

/// A plan in its model's own words, which the terminal and the report lay out.
struct PlanWords {
  /// The answer in plain sentences, what changes first.
  std::vector<std::string> headline;
  std::vector<Labelled> key_figures;
  /// The columns that follow each station's order, name and node. An empty row leaves its station out.
  TextTable stations;
  std::string stations_key;
  /// The same figures with the existing stations alone, and with the plan.
  std::vector<Labelled> today;
  std::vector<Labelled> with_plan;
  /// The options that a sweep may vary, and this plan's row in its table.
  std::vector<Labelled> settings;
  std::vector<Labelled> scenario_row;
  Gain gain;
  /// What the figures rest on: at length for the report alone, and in short for both.
  std::vector<std::string> assumptions;
  std::vector<std::string> caveats;
  std::optional<Check> check = std::nullopt;
  /// In place of the usual stations, gain and comparison.
  std::vector<Section> sections = {};
  /// What stands in each of the plan's years, for the map.
  std::vector<std::string> year_captions = {};
  std::string title = "Where to build rapid charging stations";
};

}  // namespace evsite
