#pragma once

#include <string>

namespace evsite {

/// "PG:..." or "postgresql://...".
bool is_database(const std::string& source);
/// Begins the name of a table that a program handed over.
inline constexpr std::string_view memory_prefix = "memory:";
inline bool is_in_memory(std::string_view source) {
  return source.starts_with(memory_prefix);
}
/// The text with the password of any connection string in it replaced by stars.
std::string hide_passwords(const std::string& text);

}  // namespace evsite
