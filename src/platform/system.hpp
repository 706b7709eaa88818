#pragma once

#include <string>

namespace evsite {

// This folder holds every call that only POSIX or Linux has.

/// The least that the machine, its control group and its address-space limit can spare; infinite if unknown.
double available_memory_bytes();
bool is_readable(const std::string& path);
bool is_error_stream_a_terminal();

/// From now on the first Ctrl-C prints `message`, which must live for ever, and the second ends the program.
void catch_first_interrupt(const char* message);
bool was_interrupted();
/// Makes a cap on the size of files an error to report, and no crash.
void survive_file_size_limit();

}  // namespace evsite
