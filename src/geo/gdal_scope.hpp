#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

class GDALDataset;

namespace evsite {

/// While one lives, GDAL on this thread prints nothing, fetches nothing from the network, and its errors
/// are kept for our own messages.
class GdalScope {
 public:
  GdalScope();
  GdalScope(const GdalScope&) = delete;
  GdalScope& operator=(const GdalScope&) = delete;
  ~GdalScope();

  /// Sets a configuration option until the scope ends.
  void set(const char* key, const char* value);
  /// The first error since the last call, with any password hidden; empty if there was none.
  std::string take_error();

 private:
  std::string error_;
  std::vector<std::pair<std::string, std::unique_ptr<std::string>>> old_options_;
};

struct DatasetCloser {
  void operator()(GDALDataset* dataset) const;
};
using Dataset = std::unique_ptr<GDALDataset, DatasetCloser>;

/// A folder in GDAL's memory, removed with its files at the end.
class MemoryFolder {
 public:
  MemoryFolder();
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder();

  std::string path(const std::string& name) const { return path_ + "/" + name; }
  /// The name and bytes of each file.
  std::vector<std::pair<std::string, std::string>> files() const;

 private:
  std::string path_;
};

}  // namespace evsite
