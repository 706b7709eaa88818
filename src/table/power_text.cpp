#include "table/power_text.hpp"

#include "core/text.hpp"
#include "core/units.hpp"
#include "table/numbers.hpp"

namespace evsite {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr double fewest_watts = 1000;

/// Past one of the marks and the digits after it, if they stand there.
std::size_t past(std::string_view text, std::size_t start, std::initializer_list<std::string_view> marks) {
  for (const std::string_view mark : marks) {
    if (!text.substr(start).starts_with(mark)) continue;
    const std::size_t end = std::min(text.find_first_not_of(digits, start + mark.size()), text.size());
    if (end > start + mark.size()) return end;
  }
  return start;
}

/// Where the number that starts there ends. A comma is a part of it only between digits.
std::size_t end_of_number(std::string_view text, std::size_t start) {
  const std::size_t whole = past(text, start, {""});
  return past(text, past(text, whole, {".", ","}), {"e", "E", "e+", "E+", "e-", "E-"});
}

}  // namespace

std::optional<double> highest_kw(std::string_view text) {
  std::optional<double> highest;
  for (std::size_t start = text.find_first_of(digits); start != std::string_view::npos;) {
    const std::size_t end = end_of_number(text, start);
    const std::string_view number = text.substr(start, end - start);
    const double amount = parse_number(number, DecimalMark::point)
                              .value_or(parse_number(number, DecimalMark::comma).value_or(0));
    start = text.find_first_of(digits, end);
    const std::string after = lower(trim(text.substr(end, start - end)));
    const std::string word = after.substr(0, after.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
    const auto unit = parse_unit(word, Dimension::power);
    if (after.starts_with("×") || after.starts_with('*') || (!word.empty() && !unit))
      continue;  // a count, volts or amperes
    const double kw = amount * unit.value_or(amount >= fewest_watts ? 1 / fewest_watts : 1);
    if (kw > highest.value_or(0) && kw < infinity) highest = kw;
  }
  return highest;
}

}  // namespace evsite
