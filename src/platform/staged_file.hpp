#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace evsite {

/// A file that is being written beside its final place, and is removed unless it is committed.
class StagedFile {
 public:
  explicit StagedFile(const std::string& path);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  /// All the way to the disk.
  void write(std::string_view bytes);
  /// Does all that can fail, short of replacing the old file.
  void prepare();
  void commit();

 private:
  void check(bool succeeded) const;
  [[noreturn]] void refuse(const std::string& reason, bool lacks_space) const;
  static std::filesystem::path temporary_beside(const std::filesystem::path& target);

  std::string label_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  /// The system's own number for the open file.
  std::intptr_t handle_ = -1;
  bool has_name_ = false;
};

/// Throws if another program holds the file so that it cannot be replaced.
void require_released(const std::string& path);

}  // namespace evsite
