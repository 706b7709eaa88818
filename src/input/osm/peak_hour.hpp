#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/journal.hpp"

namespace evsite {

/// Whether a condition such as "Mo-Fr 07:00-19:00; PH off" or "weight>7.5" holds for a private car at 08:00
/// on most dry weekdays. Nothing if it cannot be read, or depends on the date.
std::optional<bool> holds_in_peak_hour(std::string_view condition);

/// The turn bans that have a condition, for telling the user what became of them.
struct ConditionalBans {
  std::size_t obeyed = 0;
  std::size_t lifted = 0;
  /// Each one's id and condition.
  std::vector<std::string> unread;

  void report(const std::string& label, Journal& journal) const;
};

}  // namespace evsite
