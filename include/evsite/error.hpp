#pragma once

#include <stdexcept>

#define EVSITE_API __attribute__((visibility("default")))

namespace evsite {

/// Bad input or a failed run. The message names the file, the place and the remedy.
class EVSITE_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An option that is unknown, missing, unreadable or out of range.
class EVSITE_API UsageError : public Error {
 public:
  using Error::Error;
};

}  // namespace evsite
