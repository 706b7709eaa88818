#pragma once

namespace evsite {

/// Goes up when a stored file would be misread by the code of the version before.
inline constexpr int format_version = 2;

}  // namespace evsite
