#pragma once

#include "output/writers/sqlite.hpp"

namespace evsite {

struct IndexedBox {
  std::int64_t id;
  Extent box;
};

/// Fills an empty R*Tree of SQLite's by writing its nodes, packed by sorting into tiles (Leutenegger, Lopez
/// and Edgington). That is many times quicker than inserting the boxes one by one.
void pack_rtree(Sqlite& database, const std::string& table, std::vector<IndexedBox> boxes);

}  // namespace evsite
