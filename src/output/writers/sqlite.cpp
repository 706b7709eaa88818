#include "output/writers/sqlite.hpp"

#include <sqlite3.h>
#include <cstring>

#include <stdexcept>

namespace evsite {
namespace {

void check(sqlite3* database, int code) {
  if (code == SQLITE_NOMEM || code == SQLITE_FULL) throw std::bad_alloc();
  if (code != SQLITE_OK && code != SQLITE_DONE) throw std::logic_error(sqlite3_errmsg(database));
}

}  // namespace

Sqlite::Sqlite(const std::string& bytes) : database_(nullptr, sqlite3_close) {
  sqlite3* opened = nullptr;
  const int code = sqlite3_open_v2(":memory:", &opened, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, nullptr);
  database_.reset(opened);
  check(opened, code);
  // On by default in macOS, where it would refuse the writes to the spatial index's own tables.
  check(opened, sqlite3_db_config(opened, SQLITE_DBCONFIG_DEFENSIVE, 0, nullptr));
  auto* copy = static_cast<unsigned char*>(sqlite3_malloc64(bytes.size()));
  if (copy == nullptr) throw std::bad_alloc();
  std::copy(bytes.begin(), bytes.end(), copy);
  check(opened, sqlite3_deserialize(opened, "main", copy, std::ssize(bytes), std::ssize(bytes),
                                    SQLITE_DESERIALIZE_FREEONCLOSE | SQLITE_DESERIALIZE_RESIZEABLE));
  sqlite3_int64 no_limit = std::numeric_limits<sqlite3_int64>::max();
  sqlite3_file_control(opened, "main", SQLITE_FCNTL_SIZE_LIMIT, &no_limit);
  run("PRAGMA journal_mode = OFF");
}

std::string Sqlite::bytes() const {
  sqlite3_int64 size = 0;
  const unsigned char* start = sqlite3_serialize(database_.get(), "main", &size, SQLITE_SERIALIZE_NOCOPY);
  return {start, start + size};
}

Sqlite::Statement::Statement(sqlite3* database, const std::string& text)
    : database_(database), statement_(nullptr, sqlite3_finalize) {
  sqlite3_stmt* prepared = nullptr;
  check(database, sqlite3_prepare_v2(database, text.c_str(), -1, &prepared, nullptr));
  statement_.reset(prepared);
}

void Sqlite::Statement::bind(int parameter, const Value& value) {
  sqlite3_stmt* statement = statement_.get();
  if (const auto* whole = std::get_if<std::int64_t>(&value))
    return check(database_, sqlite3_bind_int64(statement, parameter, *whole));
  if (const auto* real = std::get_if<double>(&value))
    return check(database_, sqlite3_bind_double(statement, parameter, *real));
  const auto* text = std::get_if<std::string>(&value);
  check(database_, text != nullptr ? sqlite3_bind_text(statement, parameter, text->c_str(), -1, nullptr)
                                   : sqlite3_bind_null(statement, parameter));
}

void Sqlite::Statement::bind_bytes(int parameter, std::string_view bytes) {
  check(database_, sqlite3_bind_blob64(statement_.get(), parameter, bytes.empty() ? nullptr : bytes.data(),
                                       bytes.size(), nullptr));
}

std::vector<std::string> Sqlite::Statement::run() {
  std::vector<std::string> values;
  int code = 0;
  while ((code = sqlite3_step(statement_.get())) == SQLITE_ROW)
    values.emplace_back(reinterpret_cast<const char*>(sqlite3_column_text(statement_.get(), 0)));
  check(database_, code);
  sqlite3_reset(statement_.get());
  return values;
}

}  // namespace evsite
