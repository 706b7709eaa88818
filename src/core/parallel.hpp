#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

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
std::size_t worker_index();

/// Scratch space for each thread, made on first use. A copy starts empty.
template <class T>
class PerWorker {
 public:
  PerWorker() = default;
  PerWorker(const PerWorker& /*other*/) {}
  PerWorker& operator=(const PerWorker&) = delete;
  ~PerWorker() = default;

  template <class... Args>
  T& local(const Args&... args) {
    auto& slot = slots_.at(worker_index());
    if (!slot.value) slot.value.emplace(args...);
    return *slot.value;
  }

 private:
  struct alignas(64) Slot {
    std::optional<T> value;
  };
  std::vector<Slot> slots_ = std::vector<Slot>(worker_count());
};

}  // namespace evsite
