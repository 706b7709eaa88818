#pragma once

#include <array>
#include <functional>
#include <string_view>

namespace evsite {

using Sha256 = std::array<unsigned char, 32>;

/// Of the pieces that `next` returns, up to an empty one.
Sha256 sha256_of(const std::function<std::string_view()>& next);

}  // namespace evsite
