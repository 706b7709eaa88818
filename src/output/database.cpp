#include <ogrsf_frmts.h>

#include "core/connection.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "geo/gdal_scope.hpp"
#include "input/files.hpp"
#include "output/writers.hpp"

namespace evsite {
namespace {

// Marks the tables that --overwrite may replace, so that a city's own "links" or "zones" never are.
constexpr std::string_view own_mark = "evsite result: ";

class Database {
 public:
  explicit Database(const std::string& target) : source_(target), label_(hide_passwords(source_.path)) {
    const std::array<const char*, 2> drivers = {"PostgreSQL", nullptr};
    const std::array<const char*, 2> options = {"LIST_ALL_TABLES=YES", nullptr};
    dataset_.reset(GDALDataset::Open(connection_of(source_).c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE,
                                     drivers.data(), options.data()));
    if (!dataset_)
      fail("Cannot connect to {} ({}). Check the host, database, user and password.", label_,
           scope_.take_error());
    check(dataset_->StartTransaction() == OGRERR_NONE);
  }
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;
  ~Database() {
    if (!is_committed_) dataset_->RollbackTransaction();
  }

  std::string table_for(const std::string& layer) const {
    return source_.layer.empty() ? layer : source_.layer + "_" + layer;
  }

  void require_replaceable(const std::string& layer, bool overwrite) {
    OGRLayer* old = dataset_->GetLayerByName(table_for(layer).c_str());
    scope_.take_error();
    if (old == nullptr) return;
    const char* description = old->GetMetadataItem("DESCRIPTION");
    if (description == nullptr || !std::string_view(description).starts_with(own_mark)) {
      fail(
          "{} has a table {} that evsite did not write. Add |layername=PREFIX to -o to give the tables other "
          "names.",
          label_, table_for(layer));
    }
    if (!overwrite)
      fail("{} has a table {}. Add --overwrite to replace it, or |layername=PREFIX to -o for other names.",
           label_, table_for(layer));
  }

  void write(Layer layer, const std::string& crs_wkt) {
    layer.name = table_for(layer.name);
    write_layer(*dataset_, layer, crs_wkt,
                {"OVERWRITE=YES", "GEOMETRY_NAME=geom", "FID=fid", "LAUNDER=NO",
                 fmt::format("DESCRIPTION={}{}", own_mark, layer.title)},
                label_);
    check(dataset_->GetLayerByName(layer.name.c_str())->SyncToDisk() == OGRERR_NONE);
  }

  void commit() {
    check(dataset_->CommitTransaction() == OGRERR_NONE);
    is_committed_ = true;
  }

 private:
  void check(bool succeeded) {
    const std::string error = scope_.take_error();
    if (!succeeded || !error.empty())
      fail(
          "Cannot write to {} ({}). Nothing was changed; check the user's rights and that PostGIS is "
          "installed.",
          label_, error);
  }

  GdalScope scope_;
  Source source_;
  std::string label_;
  Dataset dataset_;
  bool is_committed_ = false;
};

}  // namespace

void check_database(const std::string& target, const std::vector<std::string>& layer_names, bool overwrite) {
  Database database(target);
  for (const std::string& layer : layer_names) database.require_replaceable(layer, overwrite);
  database.write({"evsite_probe", "", 0, Shape::Kind::point, {}, {}}, "");  // rolled back
}

void write_database(const std::string& target, const LayerSet& set, bool overwrite) {
  Database database(target);
  for (const Layer& layer : set.layers) database.require_replaceable(layer.name, overwrite);
  for (const Layer& layer : set.layers) database.write(layer, set.crs_wkt);
  database.commit();
}

}  // namespace evsite
