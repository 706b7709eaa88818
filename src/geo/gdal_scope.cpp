#include "geo/gdal_scope.hpp"

#include <cpl_http.h>
#include <gdal_priv.h>

#include <atomic>
#include <mutex>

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

/// Where the value that starts at `start` ends, by libpq's rules for quotes and backslashes.
std::size_t end_of_value(const std::string& text, std::size_t start) {
  const bool is_quoted = start < text.size() && (text[start] == '\'' || text[start] == '"');
  for (std::size_t at = start + (is_quoted ? 1 : 0); at < text.size(); ++at) {
    if (is_quoted ? text[at] == text[start] : text[at] == ' ' || text.compare(at, 11, "|layername=") == 0)
      return at + (is_quoted ? 1 : 0);
    if (text[at] == '\\') ++at;
  }
  return text.size();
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

bool is_database(const std::string& source) {
  const std::string start = lower(source.substr(0, 13));
  return start.starts_with("pg:") || start.starts_with("postgresql://") || start.starts_with("postgres://");
}

std::string hide_passwords(const std::string& text) {
  std::string hidden = text;
  for (std::size_t at = 0; (at = lower(hidden).find("password", at)) != std::string::npos;) {
    at = hidden.find_first_not_of(' ', at + 8);
    if (at == std::string::npos || hidden[at] != '=') continue;
    at = std::min(hidden.find_first_not_of(' ', at + 1), hidden.size());
    hidden.replace(at, end_of_value(hidden, at) - at, "***");
  }
  for (std::size_t at = 0; (at = hidden.find("://", at)) != std::string::npos;) {
    at += 3;
    const std::size_t colon = hidden.find(':', at);
    const std::size_t host = hidden.rfind('@', hidden.find(' ', at));
    if (host != std::string::npos && colon < host) hidden.replace(colon + 1, host - colon - 1, "***");
  }
  return hidden;
}

}  // namespace evsite
