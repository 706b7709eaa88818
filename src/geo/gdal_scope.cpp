#include "geo/gdal_scope.hpp"

#include <cpl_http.h>
#include <gdal_priv.h>

#include <atomic>
#include <mutex>

#include "core/connection.hpp"
#include "core/text.hpp"

namespace evsite {
namespace {

void keep_error(CPLErr level, CPLErrorNum /*number*/, const char* message) {
  auto& error = *static_cast<std::string*>(CPLGetErrorHandlerUserData());
  if (level >= CE_Failure && error.empty()) error = message;
}

CPLHTTPResult* refuse_fetch(const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                            void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                            void* /*data*/) {
  auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  result->pszErrBuf = CPLStrdup("evsite does not open network addresses");
  return result;
}

}  // namespace

GdalScope::GdalScope() {
  static std::once_flag registered;
  std::call_once(registered, GDALAllRegister);
  CPLPushErrorHandlerEx(keep_error, &error_);
  CPLHTTPPushFetchCallback(refuse_fetch, nullptr);
  set("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
  set("OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO");
  set("GML_DOWNLOAD_WFS_SCHEMA", "NO");
  set("GML_SKIP_RESOLVE_ELEMS", "ALL");
  set("GDAL_PAM_ENABLED", "NO");
  set("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
}

GdalScope::~GdalScope() {
  for (auto option = old_options_.rbegin(); option != old_options_.rend(); ++option) {
    CPLSetThreadLocalConfigOption(option->first.c_str(), option->second ? option->second->c_str() : nullptr);
  }
  CPLHTTPPopFetchCallback();
  CPLPopErrorHandler();
}

void GdalScope::set(const char* key, const char* value) {
  const char* old = CPLGetThreadLocalConfigOption(key, nullptr);
  old_options_.emplace_back(key, old != nullptr ? std::make_unique<std::string>(old) : nullptr);
  CPLSetThreadLocalConfigOption(key, value);
}

std::string GdalScope::take_error() {
  const std::string error = replace_all(std::exchange(error_, {}), "\n", " ");
  return hide_passwords(std::string(trim(error)));
}

void DatasetCloser::operator()(GDALDataset* dataset) const {
  GDALClose(dataset);
}

MemoryFolder::MemoryFolder() {
  static std::atomic<int> count = 0;
  path_ = "/vsimem/evsite" + std::to_string(++count);
  VSIMkdir(path_.c_str(), 0700);
}

MemoryFolder::~MemoryFolder() {
  VSIRmdirRecursive(path_.c_str());
}

std::vector<std::pair<std::string, std::string>> MemoryFolder::files() const {
  std::vector<std::pair<std::string, std::string>> files;
  const CPLStringList names(VSIReadDir(path_.c_str()));
  for (int index = 0; index < names.size(); ++index) {
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(path(names[index]).c_str(), &size, FALSE);
    files.emplace_back(names[index], std::string(reinterpret_cast<const char*>(bytes), size));
  }
  return files;
}

}  // namespace evsite
