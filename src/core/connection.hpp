#pragma once

#include <string>

namespace evsite {

/// "PG:..." or "postgresql://...".
bool is_database(const std::string& source);
/// The text with the password of any connection string in it replaced by stars.
std::string hide_passwords(const std::string& text);

}  // namespace evsite
