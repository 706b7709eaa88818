#pragma once

#include "network/joining/mesh.hpp"

namespace evsite {

/// Joins line ends to the vertex or line within `tolerance_m`, closing gaps and undershoots.
void snap_ends(Mesh& mesh, double tolerance_m, std::vector<NetworkIssue>& issues);

/// Counts the places where lines of one level cross without a shared vertex, and joins them if asked.
/// Bridges, tunnels, motorways and lines with their own node ids are left alone.
std::size_t find_crossings(Mesh& mesh, bool join, std::vector<NetworkIssue>& issues);

}  // namespace evsite
