#include "formats/text/encoding.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "platform/text_conversion.hpp"

namespace evsite {
namespace {

const char* wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
  if (bytes.size() < 4) return nullptr;
  // With no mark, the zero halves of Latin letters give it away.
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return nullptr;
}

}  // namespace

bool is_utf8(std::string_view bytes) {
  if (std::none_of(bytes.begin(), bytes.end(),
                   [](char byte) { return static_cast<unsigned char>(byte) > 127; }))
    return true;
  std::string unused;
  return convert_text(bytes, "UTF-8", true, unused);
}

std::string recode(std::string_view bytes, const std::string& code_page) {
  std::string text;
  if (!convert_text(bytes, code_page, false, text))
    fail("'{}' is not a known text encoding. Give one such as CP1252 with --encoding.", code_page);
  return text;
}

DecodedText decode_text(std::string bytes, const std::string& code_page) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  DecodedText decoded;
  if (const char* encoding = wide_encoding(bytes)) bytes = recode(bytes, encoding);
  while (bytes.starts_with(mark)) bytes.erase(0, mark.size());
  if (is_utf8(bytes)) {
    decoded.text = std::move(bytes);
  } else {
    decoded = {recode(bytes, code_page), code_page};
  }
  return decoded;
}

}  // namespace evsite
