#pragma once

#include <optional>
#include <string>
#include <vector>

#include "result/findings.hpp"

namespace evsite {

enum class ExportFormat { tntp, gmns };

struct OutputOptions {
  /// Empty for none.
  std::string path;
  std::string report;
  /// Empty for the roads' own.
  std::string crs_wkt;
  std::optional<ExportFormat> export_format;
  bool overwrite = false;
};

/// Options and the paths that they read.
using InputFiles = std::vector<std::pair<std::string, std::string>>;

/// Throws if an output cannot be written, exists and may not be replaced, or is an input.
void check_outputs(const OutputOptions& options, Command command, const InputFiles& inputs);
/// Throws if --output-crs is asked of a network that has no place on the earth.
void check_placement(const OutputOptions& options, const RoadNetwork& network);

/// Writes all that was asked for, whole or not at all.
void write_outputs(const OutputOptions& options, const Findings& findings, const InputFiles& inputs,
                   Journal& journal);

}  // namespace evsite
