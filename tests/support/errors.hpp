#pragma once

#include <functional>
#include <string>

#include "evsite/error.hpp"

namespace evsite::test {

/// The message of the Error that the action throws, or "no error".
inline std::string error_from(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace evsite::test
