#include "core/text.hpp"

#include <gtest/gtest.h>

#include "core/units.hpp"

namespace evsite {
namespace {

TEST(Units, ConvertToKmHoursAndKw) {
  EXPECT_DOUBLE_EQ(*parse_quantity("186mi", Dimension::length), 299.337984);
  EXPECT_DOUBLE_EQ(*parse_quantity("1 ft", Dimension::length), 0.0003048);
  EXPECT_DOUBLE_EQ(*parse_quantity("30min", Dimension::time), 0.5);
  EXPECT_DOUBLE_EQ(*parse_quantity("1.5MW", Dimension::power), 1500);
}

TEST(Units, AreRequiredExceptForZero) {
  for (const char* text : {"300", "300min", "km", "", "nan km", "1e999km", "1e308mi1"})
    EXPECT_FALSE(parse_quantity(text, Dimension::length)) << text;
  EXPECT_EQ(parse_quantity("0", Dimension::length), 0);
}

TEST(Text, NumbersAreGroupedAndRounded) {
  EXPECT_EQ(grouped(1234567.891, 1), "1,234,567.9");
  EXPECT_EQ(grouped(-0.01), "0");
  EXPECT_EQ(rounded(12.345), "12.3");
  EXPECT_EQ(count_of(1, "zone") + count_of(1200, "zone"), "1 zone1,200 zones");
}

TEST(Text, IdsSortByValueBeforeText) {
  EXPECT_TRUE(id_less("9", "10"));
  EXPECT_TRUE(id_less("10", "A"));
  EXPECT_FALSE(id_less("B", "A"));
}

TEST(Text, MarkupIsEscaped) {
  EXPECT_EQ(escape_markup("<b a=\"1\">&"), "&#60;b a=&#34;1&#34;&#62;&#38;");
}

}  // namespace
}  // namespace evsite
