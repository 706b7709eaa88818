#pragma once

#include <cstddef>
#include <string_view>

namespace evsite::limits {

// docs/limits.md states these.
inline constexpr std::size_t links = 20'000'000;
inline constexpr std::size_t cells = 20'000;
inline constexpr std::size_t candidates = 200'000;
inline constexpr std::size_t stations = 2'000;
inline constexpr std::size_t exhaustive_plans = 5'000'000;
inline constexpr std::size_t sweep_scenarios = 10'000;
inline constexpr std::size_t unpacked_bytes = std::size_t{8} << 30U;
/// Tables are held in memory whole.
inline constexpr std::size_t table_bytes = std::size_t{1} << 30U;

/// Throws if `count` is above `limit`. `remedy` names the option to change.
void require_at_most(std::size_t count, std::size_t limit, std::string_view what, std::string_view remedy);

void require_few_scenarios(std::size_t count);

}  // namespace evsite::limits
