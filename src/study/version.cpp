#include "evsite/evsite.hpp"

namespace evsite {

std::string version() {
  return EVSITE_VERSION;
}

}  // namespace evsite
