#pragma once

#include <map>
#include <optional>

#include "core/geometry.hpp"
#include "core/journal.hpp"
#include "table/trip_list.hpp"

namespace evsite {

// The formats of Transportation Networks for Research. `label` names the file in errors.

/// Steps through the lines that hold data, keeping the <TAGS> that it passes.
class TntpLines {
 public:
  TntpLines(std::string_view text, const std::string& label) : rest_(text), label_(label) {}

  bool next();

  const std::vector<std::string_view>& words() const { return words_; }
  std::optional<double> tag(const std::string& folded_name) const;
  [[noreturn]] void refuse(const std::string& problem) const;

  double number(std::size_t word, std::string_view what, double least = 0) const;
  NodeLabel node(std::size_t word) const;

 private:
  void split_words(std::string_view line);

  std::string_view rest_;
  const std::string& label_;
  std::size_t number_ = 0;
  std::vector<std::string_view> words_;
  std::map<std::string, double> tags_;
};

TripList parse_tntp_trips(std::string_view text, const std::string& label, Journal& journal);
std::map<NodeLabel, Position> parse_tntp_nodes(std::string_view text, const std::string& label);

}  // namespace evsite
