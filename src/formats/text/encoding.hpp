#pragma once

#include <string>
#include <string_view>

namespace evsite {

bool is_utf8(std::string_view bytes);

/// Text in a code page that iconv knows, as UTF-8. Bytes that it does not define become "?".
std::string recode(std::string_view bytes, const std::string& code_page);

struct DecodedText {
  std::string text;
  /// The code page that had to be assumed; empty if the bytes showed their encoding.
  std::string assumed;
};

/// A whole file as UTF-8, from UTF-8, UTF-16 or UTF-32, with or without a mark, else from `code_page`.
DecodedText decode_text(std::string bytes, const std::string& code_page);

}  // namespace evsite
