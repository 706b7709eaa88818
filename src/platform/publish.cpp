#include "platform/publish.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <list>
#include <random>
#include <system_error>

#include "core/error.hpp"

namespace evsite {
namespace {

namespace fs = std::filesystem;

/// A file that is being written beside its final place. Where the file system allows, it has no name until
/// it is whole, so that a kill leaves no litter either.
class StagedFile {
 public:
  explicit StagedFile(const std::string& path)
      : label_(path), target_(fs::weakly_canonical(fs::absolute(path))) {
    temporary_ = target_.parent_path() / fmt::format(".evsite-{:08x}.part", std::random_device()());
    constexpr mode_t anyone_by_umask = 0666;
#ifdef O_TMPFILE
    if (fs::exists("/proc/self/fd"))
      descriptor_ = open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, anyone_by_umask);
#endif
    has_name_ = descriptor_ < 0;
    if (has_name_)
      descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, anyone_by_umask);
    check(descriptor_ >= 0);
  }
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() {
    close(descriptor_);
    if (has_name_) unlink(temporary_.c_str());
  }

  void write(std::string_view bytes) {
    while (!bytes.empty()) {
      const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
      check(count > 0 || errno == EINTR);
      bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    if (struct stat old{}; stat(target_.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode);
    check(fsync(descriptor_) == 0);
  }

  void take_temporary_name() {
    if (has_name_) return;
    check(linkat(AT_FDCWD, fmt::format("/proc/self/fd/{}", descriptor_).c_str(), AT_FDCWD, temporary_.c_str(),
                 AT_SYMLINK_FOLLOW) == 0);
    has_name_ = true;
  }

  void commit() {
    check(rename(temporary_.c_str(), target_.c_str()) == 0);
    has_name_ = false;
  }

 private:
  void check(bool succeeded) const {
    if (succeeded) return;
    const bool is_space = errno == ENOSPC || errno == EFBIG || errno == EDQUOT;
    fail("Cannot write {}: {}. {}", label_, std::generic_category().message(errno),
         is_space ? "Free some space or write elsewhere; any old file is untouched."
                  : "Check that its folder exists and may be written in.");
  }

  std::string label_;
  fs::path target_;
  fs::path temporary_;
  int descriptor_ = -1;
  bool has_name_ = false;
};

}  // namespace

void require_writable(const std::string& path) {
  if (fs::exists(path) && !fs::is_regular_file(path))
    fail("Cannot write {}: it is a folder or a device. Name a file.", path);
  StagedFile(path).write("probe");
}

void publish(const std::vector<OutputFile>& files) {
  std::list<StagedFile> staged;
  for (const OutputFile& file : files) {
    if (!file.is_stale) staged.emplace_back(file.path).write(file.bytes);
  }
  for (StagedFile& file : staged) file.take_temporary_name();
  for (StagedFile& file : staged) file.commit();
  for (const OutputFile& file : files) {
    if (file.is_stale) fs::remove(file.path);
  }
}

}  // namespace evsite
