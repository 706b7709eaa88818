#include "input/osm/peak_hour.hpp"

#include <algorithm>
#include <array>
#include <bitset>

#include "core/text.hpp"

namespace evsite {
namespace {

constexpr int peak_minute = 8 * 60;

/// Monday first, then public and school holidays.
using Days = std::bitset<9>;
constexpr std::array<std::string_view, 9> day_names = {
    "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday", "ph", "sh"};
constexpr std::size_t week = 7;
constexpr Days weekdays = 0b11111;

std::optional<std::size_t> day_named(std::string_view word) {
  for (std::size_t day = 0; day < day_names.size() && word.size() >= 2; ++day) {
    if (day_names[day].starts_with(word)) return day;
  }
  return std::nullopt;
}

std::optional<int> minute_named(std::string_view word) {
  if (is_any_of(word, {"sunrise", "dawn"})) return 6 * 60;
  if (is_any_of(word, {"sunset", "dusk"})) return 18 * 60;
  const auto parts = split(word, ":.");
  const auto hour = to_integer(parts[0]);
  const auto minute = parts.size() == 1 ? 0 : to_integer(parts[1]);
  if (!hour || !minute || *hour < 0 || *hour > 48 || *minute < 0 || *minute > 59) return std::nullopt;
  return static_cast<int>(*hour * 60 + *minute);
}

/// One rule of the opening_hours syntax: days, then spans of time or "off".
struct HoursRule {
  Days days;
  bool has_times = false;
  bool has_peak = false;
  /// It runs past midnight into the next day's peak.
  bool has_next_peak = false;
  bool is_off = false;

  /// False for a word that is not understood.
  bool add(std::string_view word) {
    const auto ends = split(word, "-");
    const auto first = day_named(ends.front());
    const auto last = day_named(ends.back());
    if (first && last && ends.size() <= 2) {
      for (std::size_t day = *first; day != *last && std::max(*first, *last) < week; day = (day + 1) % week)
        days.set(day);
      days.set(*last);
      return true;
    }
    const auto start = minute_named(ends.front());
    const auto end = minute_named(ends.back());
    if (start && end && ends.size() == 2) {
      constexpr int day_minutes = 24 * 60;
      const int until = *end <= *start ? *end + day_minutes : *end;
      has_times = true;
      has_peak = has_peak || (*start <= peak_minute && peak_minute < until);
      has_next_peak = has_next_peak || peak_minute + day_minutes < until;
      return true;
    }
    is_off = is_off || is_any_of(word, {"off", "closed"});
    return is_any_of(word, {"off", "closed", "open", "24/7"});
  }

  Days named_days() const { return days.any() ? days : ~Days(); }
  Days peaks() const {
    const Days today = has_peak || !has_times ? named_days() : Days();
    return has_next_peak ? today | named_days() << 1 | Days(named_days()[week - 1] ? 1 : 0) : today;
  }
};

std::optional<bool> hours_hold(std::string_view hours) {
  Days in_force;
  for (const std::string_view text : words_of(hours, ";")) {
    std::vector<HoursRule> rules(1);
    for (const std::string_view word : words_of(text, " ,")) {
      const bool is_complete = rules.back().has_times || rules.back().is_off;
      if (is_complete && day_named(split(word, "-")[0])) rules.emplace_back();
      if (!rules.back().add(word)) return std::nullopt;
    }
    // After a semicolon a rule replaces what was said of its days. Mappers also list bare times that way.
    if (!rules[0].is_off) in_force &= ~rules[0].days;
    for (const HoursRule& rule : rules)
      in_force = rule.is_off ? in_force & ~rule.peaks() : in_force | rule.peaks();
  }
  return 2 * (in_force & weekdays).count() > weekdays.count();
}

std::optional<bool> part_holds(std::string_view part) {
  if (is_any_of(part, {"wet", "snow", "ice", "winter"})) return false;
  const std::size_t sign = part.find_first_of("<>");
  if (sign == std::string_view::npos) return part.empty() ? std::nullopt : hours_hold(part);
  // Such limits are set for lorries, so a car is below them.
  if (is_any_of(trim(part.substr(0, sign)),
                {"weight", "weightrating", "axleload", "length", "width", "height"}))
    return part[sign] == '<';
  return std::nullopt;
}

}  // namespace

std::optional<bool> holds_in_peak_hour(std::string_view condition) {
  std::string text = lower(condition);
  for (const auto& [from, to] :
       {std::pair("(", " "), {")", " "}, {"–", "-"}, {" -", "-"}, {"- ", "-"}, {" and ", "&"}})
    text = replace_all(text, from, to);
  std::optional<bool> holds = true;
  for (const std::string_view part : split(text, "&")) {
    const auto verdict = part_holds(part);
    if (verdict == false) return false;
    if (!verdict) holds.reset();
  }
  return holds;
}

void ConditionalBans::report(const std::string& label, Journal& journal) const {
  if (obeyed + lifted > 0)
    journal.note(
        "Of the turn bans that depend on the time or the like, {} bind a car at 08:00 on a weekday and are "
        "obeyed; {} do not.",
        obeyed, lifted);
  if (!unread.empty())
    journal.warn(
        "{}: the condition of {} cannot be judged for a weekday's peak hour, and is taken not to hold: {}. "
        "To set "
        "such a ban, edit the turn_bans layer that evsite network writes.",
        label, count_of(unread.size(), "turn ban"), list_of(unread, 5));
}

}  // namespace evsite
