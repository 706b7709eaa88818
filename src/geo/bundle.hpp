#pragma once

#include <string>
#include <string_view>

namespace evsite {

/// For a program that brings its own GDAL and PROJ: takes their data from the folder, and hides the settings
/// that QGIS makes for its own versions. Call it before any thread starts.
void use_bundled_libraries(const std::string& folder);

/// Throws if this build's GDAL lacks the driver for `format`.
void require_driver(const char* driver, std::string_view format, std::string_view label,
                    std::string_view remedy);

}  // namespace evsite
