#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace evsite {

/// Row-major storage that keeps Eigen out of the headers; arithmetic maps it with Eigen::Map.
template <class T>
class Matrix {
 public:
  Matrix() = default;
  Matrix(std::size_t rows, std::size_t columns, const T& value = T())
      : rows_(rows), columns_(columns), values_(rows * columns, value) {}

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  T& operator()(std::size_t row, std::size_t column) { return values_[row * columns_ + column]; }
  const T& operator()(std::size_t row, std::size_t column) const { return values_[row * columns_ + column]; }
  std::span<T> row(std::size_t row) { return {values_.data() + row * columns_, columns_}; }
  std::span<const T> row(std::size_t row) const { return {values_.data() + row * columns_, columns_}; }
  T* data() { return values_.data(); }
  const T* data() const { return values_.data(); }

  Matrix transposed() const {
    Matrix turned(columns_, rows_);
    for (std::size_t row = 0; row < rows_; ++row) {
      for (std::size_t column = 0; column < columns_; ++column) turned(column, row) = (*this)(row, column);
    }
    return turned;
  }

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<T> values_;
};

}  // namespace evsite
