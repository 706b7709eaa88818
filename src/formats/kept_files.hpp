#pragma once

#include <any>
#include <map>
#include <set>

#include "core/stage.hpp"
#include "formats/files.hpp"

namespace evsite {

/// Text that changes when the file is saved again.
std::string edition_of(const std::string& path);

/// What a study has read of its own files, so that later edits to them do not reach its answers.
class KeptFiles {
 public:
  /// Makes a file the study's own, as it is now. So is any that is read before the first question.
  void adopt(const Source& source);
  /// A question's own sources are read from the disk, even if they are also the study's.
  void begin_question(std::set<std::string> labels);

  /// What `read()` gave the first time that it was asked for this source in this way.
  template <class Read>
  auto get(const Source& source, const std::string& way, Journal& journal, const Read& read) {
    using Product = decltype(read());
    if (!question_) adopt(source);
    if (!is_own(source)) return read();
    const auto& kept = reads_[{source.label(), way}].get("", journal, [&] {
      warn_if_changed(source, journal);
      return std::make_shared<const std::any>(read());
    });
    return std::any_cast<Product>(*kept);
  }

  /// For an own file that has to be read from the disk after all.
  void warn_if_changed(const Source& source, Journal& journal) const;

 private:
  bool is_own(const Source& source) const;

  /// By label.
  std::map<std::string, std::string> editions_;
  std::optional<std::set<std::string>> question_;
  std::map<std::pair<std::string, std::string>, Stage<const std::any>> reads_;
};

/// `read()`, or what a study kept of it. `way` holds whatever else the result rests on.
template <class Read>
auto read_once(const Source& source, const std::string& way, const ReadContext& context, const Read& read) {
  if (context.kept == nullptr) return read();
  return context.kept->get(
      source, fmt::format("{} {} {}", way, context.encoding, static_cast<int>(context.decimal_mark)),
      context.journal, read);
}

}  // namespace evsite
