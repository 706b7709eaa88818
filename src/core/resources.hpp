#pragma once

#include <string_view>

namespace evsite {

/// A file compiled into the program, by its path in the source tree. cmake/embed.cmake writes the definition.
std::string_view resource(std::string_view path);

}  // namespace evsite
