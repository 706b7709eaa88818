#pragma once

#include "evsite/answer.hpp"
#include "output/outputs.hpp"

namespace evsite {

struct Answer::Contents {
  Findings findings;
  /// What no output may replace.
  InputFiles input_files;
  Result result;
};

Result result_of(const Findings& findings);

/// Runs `work`, and turns the standard library's errors that a user can mend into Error.
void with_plain_errors(const std::function<void()>& work);

}  // namespace evsite
