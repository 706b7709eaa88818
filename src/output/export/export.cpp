#include "output/export/export.hpp"

#include <filesystem>

#include "output/export/export_formats.hpp"

namespace evsite {

std::vector<std::string> export_file_names(ExportFormat format) {
  if (format == ExportFormat::tntp) return {"net.tntp", "trips.tntp", "node.tntp", "node_ids.csv"};
  return {"node.csv", "link.csv",           "demand.csv",   "config.csv",
          "zone.csv", "use_definition.csv", "movement.csv", "turn_bans.csv"};
}

std::vector<OutputFile> export_files(ExportFormat format, const std::string& folder, const Findings& findings,
                                     Journal& journal) {
  ExportTexts texts =
      format == ExportFormat::tntp ? tntp_texts(findings.area, journal) : gmns_texts(findings, journal);
  std::vector<OutputFile> files;
  for (const std::string& name : export_file_names(format)) {
    const std::filesystem::path path = std::filesystem::path(folder) / name;
    // One left from an earlier export would be read with these.
    const bool is_stale = !texts.contains(name);
    files.push_back({path.string(), std::move(texts[name]), is_stale});
  }
  return files;
}

}  // namespace evsite
