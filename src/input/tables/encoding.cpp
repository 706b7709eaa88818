#include "input/tables/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <memory>

#include "core/error.hpp"

namespace evsite {
namespace {

/// Returns false at the first bad byte if `is_strict`, or if the encoding is unknown.
bool convert(std::string_view bytes, const std::string& encoding, bool is_strict, std::string& text) {
  iconv_t opened = iconv_open(is_strict ? "UTF-32LE" : "UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return false;
  const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it
  std::size_t in_left = bytes.size();
  std::string buffer(std::min<std::size_t>(4 * bytes.size() + 16, 1U << 16U), '\0');
  while (in_left > 0) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    const bool is_bad =
        iconv(converter.get(), &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) &&
        errno != E2BIG;
    if (is_strict) {
      if (is_bad) return false;
      continue;
    }
    text.append(buffer.data(), out);
    if (!is_bad) continue;
    text += '?';
    ++in;
    --in_left;
  }
  return true;
}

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
  return convert(bytes, "UTF-8", true, unused);
}

std::string recode(std::string_view bytes, const std::string& code_page) {
  std::string text;
  if (!convert(bytes, code_page, false, text))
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
