#pragma once

#include <string_view>
#include <utility>
#include <vector>

namespace evsite {

/// The tags of one OpenStreetMap object. They point into the caller's text.
struct Tags {
  std::vector<std::pair<std::string_view, std::string_view>> pairs;
  /// Empty if the key is missing.
  std::string_view operator[](std::string_view key) const {
    for (const auto& pair : pairs) {
      if (pair.first == key) return pair.second;
    }
    return {};
  }
};

}  // namespace evsite
