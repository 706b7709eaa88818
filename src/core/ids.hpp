#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

namespace evsite {

/// A position in one kind of array. It indexes like an integer, but ids of two kinds do not convert.
template <class Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}
  template <class Other>
  Id(Id<Other>) = delete;

  constexpr operator std::size_t() const { return index_; }
  constexpr bool valid() const { return index_ != none; }

 private:
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t index_ = none;
};

using NodeId = Id<struct NodeTag>;
using LinkId = Id<struct LinkTag>;
using RoadId = Id<struct RoadTag>;
using SiteId = Id<struct SiteTag>;
/// A zone as the user knows it.
using ZoneId = Id<struct ZoneTag>;
/// A place where the model's trips start and end: a zone, a part of a large one, or several small ones.
using CellId = Id<struct CellTag>;

/// The number by which a node is known in files.
using NodeLabel = std::int64_t;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

}  // namespace evsite
