#include <gtest/gtest.h>

#include <filesystem>

#include "formats/files.hpp"
#include "fuzz/targets.hpp"

namespace evsite {
namespace {

// Whatever the fuzzers find goes into seeds/, and so is run here, under the sanitizers too.
TEST(FuzzSeeds, AreReadOrRefusedWithoutAFault) {
  int count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator("tests/fuzz/seeds")) {
    if (!entry.is_regular_file()) continue;
    EXPECT_NO_THROW(
        test::run_fuzz_target(entry.path().parent_path().filename().string(), read_bytes(entry.path())))
        << entry.path();
    ++count;
  }
  EXPECT_GE(count, 8);
}

}  // namespace
}  // namespace evsite
