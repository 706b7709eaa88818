#include "formats/text/tntp.hpp"

#include <filesystem>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace evsite {
namespace {

/// Steps through the lines that hold data, keeping the <TAGS> that it passes.
class Lines {
 public:
  Lines(std::string_view text, const std::string& label) : rest_(text), label_(label) {}

  bool next() {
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

  const std::vector<std::string_view>& words() const { return words_; }
  std::optional<double> tag(const std::string& folded_name) const {
    const auto found = tags_.find(folded_name);
    return found == tags_.end() ? std::nullopt : std::optional(found->second);
  }
  [[noreturn]] void refuse(const std::string& problem) const {
    fail("{}, line {}: {}", label_, number_, problem);
  }

  double number(std::size_t word, std::string_view what, double least = 0) const {
    if (word >= words_.size())
      refuse(fmt::format("the {} is missing. The file may be cut short; complete the line.", what));
    const auto value = to_number(words_[word]);
    if (!value || *value < least || *value > 1e15)
      refuse(fmt::format("the {} is '{}'. Give a number{}.", what, words_[word],
                         least == 0 ? " that is not negative" : ""));
    return *value;
  }
  NodeLabel node(std::size_t word) const {
    const double value = number(word, "node id");
    if (value != std::floor(value))
      refuse(fmt::format("the node id is '{}'. Give a whole number.", words_[word]));
    return static_cast<NodeLabel>(value);
  }

 private:
  void split_words(std::string_view line) {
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

  std::string_view rest_;
  const std::string& label_;
  std::size_t number_ = 0;
  std::vector<std::string_view> words_;
  std::map<std::string, double> tags_;
};

SourceLine read_link(const Lines& lines, std::size_t position, const RoadOptions& options) {
  SourceLine line;
  line.end_nodes = {lines.node(0), lines.node(1)};
  Carriageway& way = line.road.forward.emplace();
  way.source_id = std::to_string(position);
  way.delay.capacity_vph = lines.number(2, "capacity");
  line.road.length_km = lines.number(3, "length") * options.tntp_length_km;
  way.delay.free_flow_hours = lines.number(4, "free-flow time") * options.tntp_time_hours;
  way.delay.alpha = lines.number(5, "B");
  way.delay.beta = lines.number(6, "power");
  if (way.delay.capacity_vph == 0 && way.delay.alpha * way.delay.beta * way.delay.free_flow_hours > 0) {
    lines.refuse("the capacity is 0. Give the link a capacity, or delete it.");
  }
  // A fixed cost joins the free-flow time, with alpha scaled so that the delay stays what it was.
  const double toll_factor = lines.tag("tollfactor").value_or(0);
  const double toll = toll_factor > 0 && lines.words().size() > 8 ? lines.number(8, "toll") : 0;
  const double cost_hours =
      (toll_factor * toll + lines.tag("distancefactor").value_or(0) * lines.number(3, "length")) *
      options.tntp_time_hours;
  if (cost_hours > 0 && cost_hours < infinity) {
    way.delay.alpha *= way.delay.free_flow_hours / (way.delay.free_flow_hours + cost_hours);
    way.delay.free_flow_hours += cost_hours;
  }
  way.speed_kmh = way.delay.free_flow_hours > 0 ? line.road.length_km / way.delay.free_flow_hours : 0;
  return line;
}

}  // namespace

bool is_tntp_file(const Source& source) {
  if (!source.is_on_disk() || !std::filesystem::is_regular_file(source.path)) return false;
  return source.ending() == ".tntp" || contains(lower(read_start(source.path, 512)), "<number of zones>");
}

RoadNetwork parse_tntp_network(std::string_view text, const std::string& label, const RoadOptions& options,
                               Journal& journal) {
  Lines lines(text, label);
  std::vector<SourceLine> links;
  links.reserve(std::min<std::size_t>(std::count(text.begin(), text.end(), ';'), limits::links / 8));
  while (lines.next()) {
    if (lower(lines.words()[0]) == "origin")
      fail("{} is a TNTP trip table. Give the _net.tntp file as the roads, and this one with --demand.",
           label);
    links.push_back(read_link(lines, links.size() + 1, options));
    limits::require_at_most(links.size(), limits::links, "links", "Cut the network to the study area.");
  }
  if (links.empty()) fail("{} has no links. Give a TNTP network file.", label);
  if (lines.tag("tollfactor") > 0.0 || lines.tag("distancefactor") > 0.0)
    journal.note(
        "{}: its header's toll and distance factors are added to the links' times, so all hours are costs.",
        label);
  const auto link_count = static_cast<double>(links.size());
  const double promised = lines.tag("numberoflinks").value_or(link_count);
  if (promised > link_count)
    fail("{} has {} links, but its header says {}. It may be cut short; if not, correct <NUMBER OF LINKS>.",
         label, links.size(), grouped(promised));
  if (promised < link_count)
    journal.warn("{} has {} links, but its header says {}. All are used.", label, links.size(),
                 grouped(promised));

  // A header is believed only as far as the links could bear it out, so a wild one allocates nothing.
  const double node_count = lines.tag("numberofnodes").value_or(0);
  const double zone_count = lines.tag("numberofzones").value_or(0);
  NodeLabel highest = 0;
  for (const SourceLine& link : links) highest = std::max({highest, *link.end_nodes[0], *link.end_nodes[1]});
  if (std::max(node_count, zone_count) > static_cast<double>(highest) + 100'000) {
    fail("{}: the header claims {} nodes or zones, but the highest node id is {}. Correct the header.", label,
         grouped(std::max(node_count, zone_count)), highest);
  }
  std::vector<NodeLabel> unlinked;
  for (NodeLabel node = 1; node_count <= 2 * link_count + 100 && static_cast<double>(node) <= node_count;
       ++node)
    unlinked.push_back(node);
  RoadNetwork network = network_as_is(std::move(links), std::move(unlinked));
  const double first_through = lines.tag("firstthrunode").value_or(0);
  for (RoadNode& node : network.nodes) {
    node.is_centroid = static_cast<double>(*node.label)<first_through&& * node.label> 0;
    if (static_cast<double>(*node.label) <= zone_count) node.zone = std::to_string(*node.label);
  }
  for (Road& road : network.roads) {
    if (network.nodes[road.from].is_centroid || network.nodes[road.to].is_centroid)
      road.type = RoadType::connector;
  }
  return network;
}

TripList parse_tntp_trips(std::string_view text, const std::string& label, Journal& journal) {
  TripList list;
  list.label = label;
  Lines lines(text, label);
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
  for (Lines lines(text, label); lines.next();) {
    if (positions.empty() && !to_number(lines.words()[0])) continue;  // the header
    positions[lines.node(0)] = {lines.number(1, "x coordinate", -1e15),
                                lines.number(2, "y coordinate", -1e15)};
  }
  return positions;
}

}  // namespace evsite
