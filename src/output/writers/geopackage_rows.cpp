#include "output/writers/geopackage_rows.hpp"

#include <fmt/format.h>

#include <bit>

#include "core/parallel.hpp"
#include "geo/crs.hpp"
#include "geo/ogr_shape.hpp"
#include "output/writers/packed_rtree.hpp"
#include "output/writers/writers.hpp"

namespace evsite {
namespace {

constexpr std::size_t batch_rows = 2000;
constexpr std::size_t rows_a_task = 100;

struct Row {
  std::string geometry;
  Extent box;
  std::vector<Value> values;
};

template <class T>
void append(std::string& bytes, T value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

/// GeoPackage's header, with the box unless it is a point, and then well-known binary.
std::string geometry_bytes(const Shape& shape, const Extent& box, std::int32_t system) {
  constexpr std::uint8_t byte_order = std::endian::native == std::endian::little ? 1 : 0;
  const bool has_box = shape.kind != Shape::Kind::point;
  std::string bytes{'G', 'P', 0, static_cast<char>(byte_order + (has_box ? 2 : 0))};
  append(bytes, system);
  if (has_box) append(bytes, std::array{box.west, box.east, box.south, box.north});
  if (shape.kind != Shape::Kind::line) return bytes + to_wkb(shape);
  constexpr std::uint32_t line_string = 2;
  append(bytes, byte_order);
  append(bytes, std::array{line_string, static_cast<std::uint32_t>(shape.parts[0].size())});
  for (const Position at : shape.parts[0]) append(bytes, std::array{at.x, at.y});
  return bytes;
}

class RowMaker {
 public:
  RowMaker(const Layer& layer, const std::string& crs_wkt, std::int32_t system)
      : layer_(layer), reprojection_(crs_wkt.empty() ? crs_wkt : wgs84(), crs_wkt), system_(system) {}

  std::vector<Row> make(std::size_t first) const {
    std::vector<Row> rows(std::min(batch_rows, layer_.size - std::min(first, layer_.size)));
    const auto add_values = [&](std::size_t begin, std::size_t end) {
      for (std::size_t index = begin; index < end; ++index) {
        rows[index].values.reserve(layer_.fields.size());
        for (const Field& field : layer_.fields) rows[index].values.push_back(field.value(first + index));
      }
    };
    in_parallel([&] { add_shapes(first, rows); },
                [&] { parallel_runs(rows.size(), rows_a_task, add_values); });
    return rows;
  }

 private:
  /// On one thread, as a reprojection cannot be shared.
  void add_shapes(std::size_t index, std::vector<Row>& rows) const {
    for (Row& row : rows) {
      Shape shape = layer_.kind == Shape::Kind::none ? Shape() : layer_.shape(index++);
      project_for_output(shape, reprojection_, layer_.name);
      for (const auto& part : shape.parts) {
        for (const Position at : part) row.box.include(at.x, at.y);
      }
      if (!row.box.empty()) row.geometry = geometry_bytes(shape, row.box, system_);
    }
  }

  const Layer& layer_;
  Reprojection reprojection_;
  std::int32_t system_;
};

}  // namespace

Extent fill_geopackage_table(Sqlite& database, const Layer& layer, const std::string& crs_wkt) {
  const std::string is_this = fmt::format("table_name = '{}'", layer.name);
  const auto systems = database.run("SELECT srs_id FROM gpkg_geometry_columns WHERE " + is_this);
  // They would index and count row by row.
  const std::string triggers =
      fmt::format("FROM sqlite_master WHERE type = 'trigger' AND tbl_name = '{}'", layer.name);
  const std::vector<std::string> definitions = database.run("SELECT sql " + triggers);
  for (const std::string& name : database.run("SELECT name " + triggers))
    database.run(fmt::format(R"(DROP TRIGGER "{}")", name));

  std::string marks = systems.empty() ? "?" : "?, ?";
  for (std::size_t field = 0; field < layer.fields.size(); ++field) marks += ", ?";
  auto insert = database.prepare(fmt::format(R"(INSERT INTO "{}" VALUES ({}))", layer.name, marks));
  std::int64_t id = 0;
  Extent extent;
  std::vector<IndexedBox> boxes;
  const auto store = [&](const Row& row) {
    int parameter = 0;
    insert.bind(++parameter, ++id);
    if (!systems.empty()) insert.bind_bytes(++parameter, row.geometry);
    for (const Value& value : row.values) insert.bind(++parameter, value);
    insert.run();
    if (row.box.empty()) return;
    boxes.push_back({id, row.box});
    extent.include(row.box.west, row.box.south);
    extent.include(row.box.east, row.box.north);
  };
  // One thread makes the next rows while this one stores the last.
  const RowMaker maker(layer, crs_wkt, systems.empty() ? 0 : std::stoi(systems[0]));
  std::vector<Row> ready = maker.make(0);
  for (std::size_t next = batch_rows; !ready.empty(); next += batch_rows) {
    std::vector<Row> following;
    in_parallel([&] { std::for_each(ready.begin(), ready.end(), store); },
                [&] { following = maker.make(next); });
    ready = std::move(following);
  }

  if (!boxes.empty()) {
    pack_rtree(database, fmt::format("rtree_{}_geom", layer.name), std::move(boxes));
    database.run(
        fmt::format("UPDATE gpkg_contents SET min_x = {}, min_y = {}, max_x = {}, max_y = {} WHERE {}",
                    extent.west, extent.south, extent.east, extent.north, is_this));
  }
  database.run(fmt::format("UPDATE gpkg_ogr_contents SET feature_count = {} WHERE {}", id, is_this));
  for (const std::string& definition : definitions) database.run(definition);
  return extent;
}

}  // namespace evsite
