#include "core/matrix_product.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace evsite {
namespace {

TEST(MatrixProduct, IsThePlainSumAtEverySizeAndForATranspose) {
  std::vector<double> values(400);
  for (std::size_t index = 0; index < values.size(); ++index)
    values[index] = 1 / (0.3 + static_cast<double>(index % 37));
  for (const std::size_t size : {0, 1, 6, 7, 17}) {
    const std::size_t columns = size + 2;
    std::vector<double> product(size * columns, -1);
    multiply({values.data(), size, 5, 5, 1}, {values.data(), 5, columns, 1, 5}, product.data());
    for (std::size_t cell = 0; cell < product.size(); ++cell) {
      double sum = 0;
      for (std::size_t step = 0; step < 5; ++step)
        sum += values[cell / columns * 5 + step] * values[cell % columns * 5 + step];
      EXPECT_EQ(product[cell], sum);
    }
  }
}

}  // namespace
}  // namespace evsite
