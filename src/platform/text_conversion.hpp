#pragma once

#include <string>
#include <string_view>

namespace evsite {

/// Appends the bytes to `text` as UTF-8, with "?" for any that the encoding does not define. If `is_strict`,
/// it only tests them. Returns false if they fail that test, or if the encoding is unknown.
bool convert_text(std::string_view bytes, const std::string& encoding, bool is_strict, std::string& text);

}  // namespace evsite
