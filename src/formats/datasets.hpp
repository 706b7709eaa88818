#pragma once

#include <memory>
#include <string>
#include <vector>

#include "formats/files.hpp"
#include "geo/gdal_scope.hpp"

class OGRLayer;

namespace evsite {

/// The vector layers of a file, a folder, a zip or a database, opened only with drivers that cannot be
/// made to read anything else.
class Datasets {
 public:
  /// `is_table` only chooses the advice for a file that cannot be read.
  Datasets(const Source& source, GdalScope& scope, bool is_table = false);

  struct Layer {
    OGRLayer* layer;
    std::string name;
    std::string driver;
  };
  const std::vector<Layer>& layers() const { return layers_; }

 private:
  void open(std::string path, const Source& source, GdalScope& scope);
  std::string copy_without_index(const std::string& path, GdalScope& scope);

  bool is_table_;
  MemoryFolder copies_;
  std::vector<Dataset> datasets_;
  std::vector<Layer> layers_;
};

/// The paths by which GDAL reads the files of a folder or a zip; none for any other file.
std::vector<std::string> members_of(const std::string& path);

}  // namespace evsite
