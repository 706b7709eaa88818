#pragma once

#include <cstddef>
#include <functional>

namespace evsite {

/// Runs `work` on at most `threads` threads; 0 is all of them.
void with_threads(int threads, const std::function<void()>& work);

/// Calls `body` for 0 to count - 1 in any order. Results must not depend on that order.
/// `total_steps` is a rough count of inner steps: tiny loops are not worth waking a thread for.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body,
                  std::size_t total_steps = static_cast<std::size_t>(-1));

/// Runs both jobs, at the same time if there is a thread to spare.
void in_parallel(const std::function<void()>& first, const std::function<void()>& second);

std::size_t worker_count();

}  // namespace evsite
