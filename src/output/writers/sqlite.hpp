#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "result/layer.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace evsite {

/// A database that is held in memory. Any failure is a fault of ours, or a lack of memory.
class Sqlite {
 public:
  explicit Sqlite(const std::string& bytes);
  std::string bytes() const;

  class Statement {
   public:
    Statement(sqlite3* database, const std::string& text);
    /// Parameters count from 1. What is bound must last until `run`.
    void bind(int parameter, const Value& value);
    void bind_bytes(int parameter, std::string_view bytes);
    /// Returns the first column of its rows, and is then ready to run again.
    std::vector<std::string> run();

   private:
    sqlite3* database_;
    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
  };
  Statement prepare(const std::string& text) { return {database_.get(), text}; }
  std::vector<std::string> run(const std::string& text) { return prepare(text).run(); }

 private:
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> database_;
};

}  // namespace evsite
