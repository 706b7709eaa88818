#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/geometry.hpp"

namespace evsite {

/// An R-tree of segments or points. Answers are positions in the list that it was built from. Thread-safe.
class SpatialIndex {
 public:
  explicit SpatialIndex(std::span<const Segment> segments);
  explicit SpatialIndex(std::span<const Xy> points);
  SpatialIndex(SpatialIndex&&) noexcept;
  SpatialIndex& operator=(SpatialIndex&&) noexcept;
  ~SpatialIndex();

  /// The index must not be empty.
  std::size_t nearest(Xy point) const;
  /// Those that touch the box, ascending.
  std::vector<std::size_t> touching(const Extent& box) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace evsite
