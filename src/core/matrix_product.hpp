#pragma once

#include <cstddef>

namespace evsite {

/// Numbers that lie in memory at even steps, so that a matrix and its transpose are both one.
struct MatrixView {
  const double* values;
  std::size_t rows;
  std::size_t columns;
  std::size_t row_step;
  std::size_t column_step;
};

/// Writes first × second, row by row. Eigen's product is fixed at the narrowest vectors that the program is
/// built for; this one takes the processor's widest, and adds in one order, so it gives the same sums on all.
void multiply(const MatrixView& first, const MatrixView& second, double* product);

}  // namespace evsite
