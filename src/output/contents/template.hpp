#pragma once

#include <map>
#include <string>
#include <string_view>

namespace evsite {

using Placeholders = std::map<std::string, std::string, std::less<>>;

/// A built-in file with each {{name}} replaced. The rest of a line after {{?name}} is kept only if that name
/// has a value. What is put in is not searched again.
std::string fill_template(std::string_view resource_path, const Placeholders& values);

}  // namespace evsite
