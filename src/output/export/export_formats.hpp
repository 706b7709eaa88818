#pragma once

#include <map>

#include "output/export/export.hpp"

namespace evsite {

/// File names and their contents.
using ExportTexts = std::map<std::string, std::string>;

ExportTexts tntp_texts(const StudyArea& area, Journal& journal);
ExportTexts gmns_texts(const Findings& findings, Journal& journal);

template <class... Args>
void append(std::string& text, fmt::format_string<Args...> line, Args&&... args) {
  fmt::format_to(std::back_inserter(text), line, std::forward<Args>(args)...);
}

}  // namespace evsite
