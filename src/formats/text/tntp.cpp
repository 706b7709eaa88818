#include "formats/text/tntp.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"

namespace evsite {

bool TntpLines::next() {
  while (!rest_.empty()) {
    const std::size_t end = std::min(rest_.find('\n'), rest_.size());
    const std::string_view line = trim(rest_.substr(0, end));
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
    ++number_;
    if (line.starts_with('<')) {
      const std::size_t close = std::min(line.find('>'), line.size() - 1);
      if (const auto value = to_number(split(line.substr(close + 1), "~")[0]))
        tags_[fold(line.substr(0, close))] = *value;
    } else if (split_words(line.substr(0, line.find('~'))); !words_.empty()) {
      return true;
    }
  }
  return false;
}

std::optional<double> TntpLines::tag(const std::string& folded_name) const {
  const auto found = tags_.find(folded_name);
  return found == tags_.end() ? std::nullopt : std::optional(found->second);
}

void TntpLines::refuse(const std::string& problem) const {
  fail("{}, line {}: {}", label_, number_, problem);
}

double TntpLines::number(std::size_t word, std::string_view what, double least) const {
  if (word >= words_.size())
    refuse(fmt::format("the {} is missing. The file may be cut short; complete the line.", what));
  const auto value = to_number(words_[word]);
  if (!value || *value < least || *value > 1e15)
    refuse(fmt::format("the {} is '{}'. Give a number{}.", what, words_[word],
                       least == 0 ? " that is not negative" : ""));
  return *value;
}

NodeLabel TntpLines::node(std::size_t word) const {
  const double value = number(word, "node id");
  if (value != std::floor(value))
    refuse(fmt::format("the node id is '{}'. Give a whole number.", words_[word]));
  return static_cast<NodeLabel>(value);
}

void TntpLines::split_words(std::string_view line) {
  const auto is_gap = [](char letter) {
    return letter == ' ' || letter == '\t' || letter == ';' || letter == ':';
  };
  words_.clear();
  for (const char* at = std::find_if_not(line.begin(), line.end(), is_gap); at != line.end();) {
    const char* end = std::find_if(at, line.end(), is_gap);
    words_.emplace_back(at, end);
    at = std::find_if_not(end, line.end(), is_gap);
  }
}

TripList parse_tntp_trips(std::string_view text, const std::string& label, Journal& journal) {
  TripList list;
  list.label = label;
  TntpLines lines(text, label);
  std::unordered_map<NodeLabel, std::uint32_t> positions;
  const auto position_of = [&](NodeLabel node) {
    const auto [entry, is_new] = positions.try_emplace(node, 0);
    if (is_new) entry->second = list.position_of(std::to_string(node));
    return entry->second;
  };
  std::optional<std::uint32_t> origin;
  double total = 0;
  while (lines.next()) {
    std::size_t word = 0;
    if (lower(lines.words()[0]) == "origin") {
      origin = position_of(lines.node(1));
      word = 2;
    }
    if (!origin) lines.refuse("trips come before any 'Origin' line. Give a TNTP trip table.");
    for (; word < lines.words().size(); word += 2) {
      const double trips = lines.number(word + 1, "number of trips");
      const NodeLabel destination = lines.node(word);
      if (trips > 0) list.entries.push_back({*origin, position_of(destination), trips});
      total += trips;
    }
  }
  const double promised = lines.tag("totalodflow").value_or(total);
  if (std::abs(promised - total) > 1e-3 * total) {
    journal.warn("{} has {} trips, but its header says {}. Check that it is not cut short.", label,
                 rounded(total), rounded(promised));
  }
  return list;
}

std::map<NodeLabel, Position> parse_tntp_nodes(std::string_view text, const std::string& label) {
  std::map<NodeLabel, Position> positions;
  for (TntpLines lines(text, label); lines.next();) {
    if (positions.empty() && !to_number(lines.words()[0])) continue;  // the header
    positions[lines.node(0)] = {lines.number(1, "x coordinate", -1e15),
                                lines.number(2, "y coordinate", -1e15)};
  }
  return positions;
}

}  // namespace evsite
