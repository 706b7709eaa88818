#include "core/connection.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace evsite {
namespace {

/// Where the value that starts at `start` ends, by libpq's rules for quotes and backslashes.
std::size_t end_of_value(const std::string& text, std::size_t start) {
  const bool is_quoted = start < text.size() && (text[start] == '\'' || text[start] == '"');
  for (std::size_t at = start + (is_quoted ? 1 : 0); at < text.size(); ++at) {
    if (is_quoted ? text[at] == text[start] : text[at] == ' ' || text.compare(at, 11, "|layername=") == 0)
      return at + (is_quoted ? 1 : 0);
    if (text[at] == '\\') ++at;
  }
  return text.size();
}

}  // namespace

bool is_database(const std::string& source) {
  const std::string start = lower(source.substr(0, 13));
  return start.starts_with("pg:") || start.starts_with("postgresql://") || start.starts_with("postgres://");
}

std::string hide_passwords(const std::string& text) {
  std::string hidden = text;
  for (std::size_t at = 0; (at = lower(hidden).find("password", at)) != std::string::npos;) {
    at = hidden.find_first_not_of(' ', at + 8);
    if (at == std::string::npos || hidden[at] != '=') continue;
    at = std::min(hidden.find_first_not_of(' ', at + 1), hidden.size());
    hidden.replace(at, end_of_value(hidden, at) - at, "***");
  }
  for (std::size_t at = 0; (at = hidden.find("://", at)) != std::string::npos;) {
    at += 3;
    const std::size_t colon = hidden.find(':', at);
    const std::size_t host = hidden.rfind('@', hidden.find(' ', at));
    if (host != std::string::npos && colon < host) hidden.replace(colon + 1, host - colon - 1, "***");
  }
  return hidden;
}

}  // namespace evsite
