#include "platform/text_conversion.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <memory>

namespace evsite {

bool convert_text(std::string_view bytes, const std::string& encoding, bool is_strict, std::string& text) {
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

}  // namespace evsite
