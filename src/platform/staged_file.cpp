#include "platform/staged_file.hpp"

#include <random>
#include "core/error.hpp"

namespace evsite {

std::filesystem::path StagedFile::temporary_beside(const std::filesystem::path& target) {
  return target.parent_path() / fmt::format(".evsite-{:08x}.part", std::random_device()());
}

void StagedFile::refuse(const std::string& reason, bool lacks_space) const {
  fail("Cannot write {}: {}. {}", label_, reason,
       lacks_space ? "Free some space or write elsewhere; any old file is untouched."
                   : "Check that its folder exists and may be written in.");
}

}  // namespace evsite
