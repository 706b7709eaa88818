#pragma once

#include <optional>

#include "evsite/data_table.hpp"
#include "formats/files.hpp"

namespace evsite {

struct DataTable::Contents {
  std::vector<std::pair<std::string, std::vector<Cell>>> columns;
  std::optional<std::vector<Shape>> shapes;
  std::string crs_wkt;
  /// In place of all those.
  struct TripMatrix {
    std::vector<double> trips;
    std::vector<std::string> zone_ids;
  };
  std::optional<TripMatrix> matrix;
};

/// Makes a table readable under `source`, as a file would be.
void add_to_memory(const DataTable& table, const std::string& source, MemoryTables& memory);

}  // namespace evsite
