#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/journal.hpp"
#include "table/table.hpp"

namespace evsite {

struct TripList;

/// Tables that a program handed over, by the "memory:NAME" that stands for each in the options.
struct MemoryTables {
  std::map<std::string, std::shared_ptr<const Table>> tables;
  std::map<std::string, std::shared_ptr<const TripList>> trip_matrices;
};

/// How to read what files leave unsaid, and where to tell of it.
struct ReadContext {
  Journal& journal;
  /// For inputs that lack one; WKT, or empty.
  std::string crs_wkt;
  /// For text that is not Unicode; empty to use what the file says, else Windows-1252.
  std::string encoding;
  DecimalMark decimal_mark = DecimalMark::unknown;
  const MemoryTables* memory = nullptr;
};

/// FILE or FILE|layername=NAME.
struct Source {
  std::string path;
  std::string layer;

  explicit Source(const std::string& text);
  /// Neither a database nor a table in memory.
  bool is_on_disk() const;
  /// For messages: never holds a password.
  std::string label() const;
  /// In lower case and with its dot, looking past ".gz" and ".bz2".
  std::string ending() const;
  /// Throws for what is not a database, a table in memory, or a local file or folder that can be read.
  void require_readable() const;
};

/// A database source's connection string, as GDAL wants it spelled.
std::string connection_of(const Source& source);

/// A whole file, unpacked if it is gzipped. GDAL's virtual paths work.
std::string read_bytes(const std::string& path);
/// A whole file as UTF-8.
std::string read_text(const std::string& path, const ReadContext& context);
/// The first bytes as they are on disk.
std::string read_start(const std::string& path, std::size_t count);
/// Throws if an input unpacks to more than is allowed, or swells as no real data does.
void require_sane_unpacking(const std::string& path, double packed_bytes, double unpacked_bytes);

/// The file and those that belong to it, such as a shapefile's .dbf, or the files of a folder.
std::vector<std::string> files_of(const std::string& path);
/// The SHA-256 of those files' bytes, one after another.
std::string checksum(const std::string& path);

}  // namespace evsite
