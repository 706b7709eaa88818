#include "platform/text_conversion.hpp"

#include <windows.h>

#include <algorithm>
#include <map>
#include <optional>

#include "core/text.hpp"

namespace evsite {
namespace {

/// Of a name in lower case with no punctuation.
std::optional<UINT> code_page_named(const std::string& name) {
  static const std::map<std::string, UINT> named = {
      {"utf8", CP_UTF8}, {"ascii", 20127},  {"usascii", 20127}, {"latin1", 28591}, {"latin2", 28592},
      {"latin5", 28599}, {"latin9", 28605}, {"shiftjis", 932},  {"sjis", 932},     {"eucjp", 20932},
      {"gbk", 936},      {"gb2312", 936},   {"gb18030", 54936}, {"euckr", 949},    {"uhc", 949},
      {"big5", 950},     {"koi8r", 20866},  {"koi8u", 21866},   {"tis620", 874},   {"macintosh", 10000}};
  if (const auto found = named.find(name); found != named.end()) return found->second;
  for (const auto& [prefix, offset] :
       {std::pair<std::string_view, UINT>("iso8859", 28590), {"windows", 0}, {"cp", 0}, {"ibm", 0}}) {
    const auto number = name.starts_with(prefix) ? to_integer(name.substr(prefix.size())) : std::nullopt;
    if (number && *number > 0 && *number < 65'536) return offset + static_cast<UINT>(*number);
  }
  return std::nullopt;
}

/// From UTF-16 or UTF-32, which Windows has no code page for.
std::wstring from_units(std::string_view bytes, std::size_t width, std::string_view order) {
  const bool has_mark =
      order.empty() && (bytes.starts_with("\xFF\xFE") || bytes.substr(0, width).ends_with("\xFE\xFF"));
  const bool is_high_first = order == "be" || (has_mark && !bytes.starts_with("\xFF\xFE"));
  std::wstring text;
  for (std::size_t start = has_mark ? width : 0; start + width <= bytes.size(); start += width) {
    char32_t unit = 0;
    for (std::size_t index = 0; index < width; ++index)
      unit =
          unit << 8U | static_cast<unsigned char>(bytes[start + (is_high_first ? index : width - 1 - index)]);
    if (unit > 0xFFFF && unit <= 0x10FFFF) {
      text += static_cast<wchar_t>(0xD800 + ((unit - 0x10000) >> 10U));
      unit = 0xDC00 + (unit & 0x3FFU);
    }
    text += unit <= 0xFFFF ? static_cast<wchar_t>(unit) : L'?';
  }
  if (bytes.size() % width != 0) text += L'?';
  return text;
}

}  // namespace

bool convert_text(std::string_view bytes, const std::string& encoding, bool is_strict, std::string& text) {
  std::string name = lower(encoding);
  std::erase_if(name, [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
  std::wstring letters;
  if (name.starts_with("utf16") || name.starts_with("utf32")) {
    letters = from_units(bytes, name[3] == '1' ? 2 : 4, std::string_view(name).substr(5));
  } else {
    const auto page = code_page_named(name);
    if (!page || IsValidCodePage(*page) == 0) return false;
    const auto size = static_cast<int>(bytes.size());
    if (is_strict)
      return bytes.empty() ||
             MultiByteToWideChar(*page, MB_ERR_INVALID_CHARS, bytes.data(), size, nullptr, 0) > 0;
    letters.resize(bytes.size());
    letters.resize(MultiByteToWideChar(*page, 0, bytes.data(), size, letters.data(), size));
    // Windows gives these for bytes that the page does not define.
    std::replace_if(
        letters.begin(), letters.end(),
        [&](wchar_t letter) {
          return letter == 0xFFFD || (letter >= 0x80 && letter < 0xA0 && *page < 28'591);
        },
        L'?');
  }
  const auto count = static_cast<int>(letters.size());
  const int needed = WideCharToMultiByte(CP_UTF8, is_strict ? WC_ERR_INVALID_CHARS : 0, letters.data(), count,
                                         nullptr, 0, nullptr, nullptr);
  if (is_strict) return count == 0 || needed > 0;
  text.resize(text.size() + needed);
  WideCharToMultiByte(CP_UTF8, 0, letters.data(), count, text.data() + text.size() - needed, needed, nullptr,
                      nullptr);
  return true;
}

}  // namespace evsite
