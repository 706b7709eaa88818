#pragma once

#include <map>
#include <string>
#include <vector>

#include "network/joining/mesh.hpp"

namespace evsite {

inline constexpr double least_motorway_kmh = 80;

/// A line whose class had to be guessed, and the local code that it shares with others of its kind.
struct GuessedLine {
  std::size_t index;
  std::string code;
  /// As stated; 0 for unknown.
  double speed_kmh;
  bool is_two_way;
};

/// Tells motorways by how they are built: fast, one-way, and met only by ramps. Returns, by their index, the
/// lines that should have another type: motorways and their ramps that were not taken for such, and fast
/// roads that were.
std::map<std::size_t, RoadType> judge_by_build(const std::vector<SourceLine>& lines,
                                               const std::vector<GuessedLine>& guessed);

}  // namespace evsite
