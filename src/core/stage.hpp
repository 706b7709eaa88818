#pragma once

#include <memory>

#include "core/journal.hpp"

namespace evsite {

/// One step of loading. It keeps its last product, and what was said in making it, until its key changes.
template <class Product>
class Stage {
 public:
  /// `make()` returns a shared pointer. If it throws, the old product stays.
  template <class Make>
  const std::shared_ptr<Product>& get(const std::string& key, Journal& journal, const Make& make) {
    if (product_ && key == key_) {
      journal.recall(said_);
      return product_;
    }
    const RunLog before = journal.log();
    product_ = make();
    key_ = key;
    said_ = journal.log();
    said_.notes.erase(said_.notes.begin(), said_.notes.begin() + std::ssize(before.notes));
    said_.warnings.erase(said_.warnings.begin(), said_.warnings.begin() + std::ssize(before.warnings));
    return product_;
  }

 private:
  std::string key_;
  std::shared_ptr<Product> product_;
  RunLog said_;
};

}  // namespace evsite
