#pragma once

#include "options/file_options.hpp"
#include "platform/publish.hpp"
#include "result/findings.hpp"

namespace evsite {

std::vector<std::string> export_file_names(ExportFormat format);

/// The network with its connectors, and the trips between cells, for other software.
std::vector<OutputFile> export_files(ExportFormat format, const std::string& folder, const Findings& findings,
                                     Journal& journal);

}  // namespace evsite
