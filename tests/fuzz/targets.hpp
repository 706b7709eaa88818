#pragma once

#include <string_view>

namespace evsite::test {

/// Feeds bytes to the parsers of one target, named as a folder of seeds/. Refusing them is a success.
void run_fuzz_target(std::string_view target, std::string_view bytes);

}  // namespace evsite::test
