#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace evsite {

/// Finds ids as they are written or, where only one fits, as a spreadsheet may have changed them: another
/// letter case, leading zeros lost, ".0" added, or the US Census prefix ("1400000US") left on.
class IdIndex {
 public:
  explicit IdIndex(const std::vector<std::string>& ids);
  std::optional<std::size_t> find(std::string_view id) const;

 private:
  std::unordered_map<std::string, std::size_t> exact_;
  std::unordered_map<std::string, std::optional<std::size_t>> loose_;
};

}  // namespace evsite
