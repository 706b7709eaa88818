#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include <functional>
#include <span>

#include "formats/files.hpp"
#include "table/tags.hpp"

namespace evsite {

/// By its content, whatever it is named.
bool is_osm_file(const Source& source);

struct OsmMember {
  enum class Type { node, way, relation };
  Type type;
  std::int64_t id;
  std::string_view role;
};

struct OsmVisitor {
  std::function<void(std::int64_t id, Position at, const Tags& tags)> node;
  std::function<void(std::int64_t id, std::span<const std::int64_t> nodes, const Tags& tags)> way;
  std::function<void(std::int64_t id, std::span<const OsmMember> members, const Tags& tags)> relation;
  /// If given, is called after each block of the file. The text of the block's tags lasts until then.
  std::function<void()> end_block = {};
};

/// Reads PBF or XML, plain or compressed, in the file's own order. Returns the box of its header, if any.
std::optional<Extent> scan_osm_file(const std::string& path, const OsmVisitor& visitor);

}  // namespace evsite
