#include "core/matrix_product.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <vector>
#include "core/simd.hpp"

namespace evsite {
namespace {

// A patch of the product that fits the registers.
constexpr std::size_t patch_rows = 6;
constexpr std::size_t patch_columns = 8;
using Patch = std::array<std::array<double, patch_columns>, patch_rows>;

void multiply_strips(const double* rows, const double* columns, std::size_t length, Patch& patch) {
  Patch sums{};
  for (std::size_t step = 0; step < length; ++step) {
#pragma GCC unroll 6
    for (std::size_t row = 0; row < patch_rows; ++row) {
#pragma omp simd
      for (std::size_t column = 0; column < patch_columns; ++column)
        sums[row][column] += rows[step * patch_rows + row] * columns[step * patch_columns + column];
    }
  }
  patch = sums;
}

/// Lays `width` rows side by side, with zeros for those beyond the last.
void pack_strip(const MatrixView& matrix, std::size_t first, std::size_t width, double* strip) {
  const std::size_t rows = std::min(width, matrix.rows - first);
  if (rows < width) std::fill_n(strip, width * matrix.columns, 0.0);
  for (std::size_t column = 0; column < matrix.columns; ++column) {
    const double* from = matrix.values + first * matrix.row_step + column * matrix.column_step;
    for (std::size_t row = 0; row < rows; ++row) strip[column * width + row] = from[row * matrix.row_step];
  }
}

}  // namespace

void multiply(const MatrixView& first, const MatrixView& second, double* product) {
  assert(first.columns == second.rows);
  const std::size_t length = first.columns;
  const MatrixView turned{second.values, second.columns, second.rows, second.column_step, second.row_step};
  std::vector<double> rows((first.rows + patch_rows) * length);
  std::vector<double> columns(patch_columns * length);
  for (std::size_t top = 0; top < first.rows; top += patch_rows)
    pack_strip(first, top, patch_rows, rows.data() + top * length);
  Patch patch;
  for (std::size_t left = 0; left < second.columns; left += patch_columns) {
    pack_strip(turned, left, patch_columns, columns.data());
    for (std::size_t top = 0; top < first.rows; top += patch_rows) {
      vectorised<multiply_strips>(rows.data() + top * length, columns.data(), length, patch);
      for (std::size_t row = 0; row < std::min(patch_rows, first.rows - top); ++row)
        std::copy_n(patch[row].begin(), std::min(patch_columns, second.columns - left),
                    product + (top + row) * second.columns + left);
    }
  }
}

}  // namespace evsite
