#include "input/road_layer/layer_roads.hpp"

#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/row_filter.hpp"
#include "input/demand/read_counts.hpp"
#include "input/osm/osm_tags.hpp"
#include "input/road_layer/motorway_build.hpp"
#include "input/road_layer/nested_attributes.hpp"
#include "input/road_layer/row_values.hpp"
#include "placing/place_table.hpp"
#include "table/unused_columns.hpp"

namespace evsite {
namespace {

constexpr const char* closed_by_schema = "closed to cars";

/// A road's type, and whether it had to be guessed.
struct Typing {
  RoadType type;
  bool is_guessed = false;
};

/// What a row says of its road.
struct RoadRow {
  std::size_t row;
  std::string form;
  Direction direction;
  /// Another row is its other direction.
  bool is_half;
  bool is_two_way;
  StatedValues along;
  Typing typing;
};

class LayerReader {
 public:
  LayerReader(Table& table, const RoadReading& reading)
      : table_(table),
        reading_(reading),
        journal_(reading.context.journal),
        fields_(table, reading),
        layout_(table, fields_) {}

  RoadSource read() {
    journal_.note("Road fields: {}. --road-field ROLE=FIELD changes any.", fields_.describe(table_));
    values_.emplace(table_, fields_, layout_, reading_,
                    [this](std::size_t row, const std::string& detail) { record(row, "odd_value", detail); });
    find_connector_classes();
    find_ground_level();
    result_.network.crs_wkt = table_.crs_wkt;
    result_.network.is_from_osm =
        fields_.code_system == CodeSystem::osm && table_.find({"osm_id", "car_direction"});
    result_.network.has_own_labels = layout_.is_numbered;
    if (fields_.count.any())
      result_.network.count_hours = count_hours_from_name(table_.columns[*fields_.count.any()]);
    for (std::size_t row = 0; row < table_.size(); ++row) read_row(row);
    settle_motorways();
    std::vector<SourceLine> lines;
    for (const RoadRow& road : roads_) add_lines(road, lines);
    report();
    connect_lines(std::move(lines), reading_.options, result_);
    return std::move(result_);
  }

 private:
  std::optional<double> number(std::size_t row, Column column) const {
    return field_number(table_.cell(row, column));
  }

  /// In a travel model, a class with neither lanes nor speed, where the others have them, is the connectors.
  void find_connector_classes() {
    if (!layout_.is_model || !fields_.road_class || fields_.code_system || !fields_.lanes.any()) return;
    std::map<std::string, int> votes;
    for (std::size_t row = 0; row < table_.size(); ++row) {
      const bool has_values =
          number(row, fields_.lanes.any()) != 0.0 || number(row, fields_.speed.any()) > 0.0;
      votes[std::string(table_.cell(row, fields_.road_class))] +=
          has_values ? -9 : 1;  // nine rows in ten decide
    }
    for (const auto& [code, balance] : votes) {
      if (balance > 0 && !reading_.classes.type_of(code)) connector_codes_.insert(code);
    }
    if (connector_codes_.empty()) return;
    journal_.note(
        "Taken as the model's centroid connectors, for having 0 lanes: class {}; a type column in "
        "--road-classes overrides that.",
        list_of({connector_codes_.begin(), connector_codes_.end()}));
  }

  /// By the user's word, the layer's schema, or its system of codes.
  std::optional<Typing> stated_type(std::size_t row, std::string_view code, double speed_kmh) {
    constexpr double freeway_kmh = 88;
    if (const auto own = road_type_named(fields_.schema.own_meaning("class", code))) return Typing{*own};
    if (const auto known = road_type_named(fields_.schema.meaning("class", row))) return Typing{*known};
    if (!fields_.code_system) return std::nullopt;
    // In a layer of all OpenStreetMap's lines, those with no highway are rivers, railways and fences.
    if (code.empty() && fields_.code_system == CodeSystem::osm && table_.find({"waterway", "railway"}))
      return Typing{RoadType::path};
    auto decoded = decoded_.find(code);
    if (decoded == decoded_.end())
      decoded = decoded_.emplace(code, decode_class(*fields_.code_system, code)).first;
    if (!decoded->second) return std::nullopt;
    // Some cities' expressways have signals, so one that is not plainly fast is left to its build.
    const bool is_expressway = decoded->second == RoadType::trunk && contains(fold(code), "expressway");
    return Typing{is_expressway && speed_kmh >= freeway_kmh ? RoadType::motorway : *decoded->second,
                  is_expressway && speed_kmh == 0};
  }

  Typing guessed_type(std::string_view code, const StatedValues& stated) {
    if (fields_.road_class && !reading_.classes.lists(code)) unknown_classes_.add(code);
    const double speed_kmh =
        stated.speed_kmh > 0.0 ? *stated.speed_kmh : reading_.classes.speed_of(code).value_or(0);
    const bool has_other_clues = fields_.code_system || reading_.classes.speed_of(code);
    return {type_by_speed_and_lanes(
                speed_kmh, stated.lanes.value_or(0),
                values_->side_street_kmh() == 0 && has_other_clues ? 35 : values_->side_street_kmh()),
            !reading_.classes.type_of(code)};
  }

  Typing type_of(std::size_t row, const StatedValues& stated, std::string_view form) {
    const std::string_view code = table_.cell(row, fields_.road_class);
    if (connector_codes_.contains(std::string(code)) ||
        (layout_.is_model && contains(fold(code), "connector")))
      return {RoadType::connector};
    const auto known = stated_type(row, code, stated.speed_kmh.value_or(0));
    Typing typing = known ? *known : guessed_type(code, stated);
    if (contains_any(form, {"ramp", "sliproad"}) && rank_of(typing.type) > 0)
      typing.type = ramp_of(typing.type);
    return typing;
  }

  /// "closed", "local", or anything else for open.
  std::string_view status_of(std::size_t row) const {
    const std::string_view code = table_.cell(row, fields_.status);
    if (const auto own = fields_.schema.own_meaning("status", code); !own.empty() && fields_.status)
      return own;
    const std::string_view known = fields_.schema.meaning("status", row);
    return known.empty() && !code.empty() ? road_schemas()[0].decode("status", code) : known;
  }

  std::string why_closed(std::size_t row) const {
    if (status_of(row) == "closed")
      return fields_.schema.meaning("status", row) == "closed"
                 ? closed_by_schema
                 : fmt::format("{} is {}", table_.columns[fields_.status.value()],
                               table_.cell(row, fields_.status));
    if (is_any_of(lower(table_.cell(row, fields_.access)), {"no", "private"}))
      return fmt::format("access is {}", table_.cell(row, fields_.access));
    return fields_.direction.at(row) == Direction::closed ? "marked as closed to traffic" : "";
  }

  Direction direction_of(std::size_t row, std::string_view form) {
    const std::string_view code = table_.cell(row, fields_.direction.column());
    const auto direction = fields_.direction.at(row);
    if (!direction && !code.empty()) unknown_directions_.add(code);
    if (!direction && fields_.code_system == CodeSystem::osm && contains(form, "roundabout"))
      return Direction::along;
    return direction.value_or(Direction::both);
  }

  /// Gives the roads whose type was guessed the one that their build shows.
  void settle_motorways() {
    std::vector<SourceLine> lines;
    std::vector<RoadRow*> road_of_line;
    std::vector<GuessedLine> guessed;
    for (RoadRow& road : roads_) {
      add_lines(road, lines);
      const RoadClass road_class = class_of(road);
      const double speed_kmh = road.along.speed_kmh > 0.0           ? *road.along.speed_kmh
                               : road_class.type == RoadType::trunk ? road_class.speed_kmh
                                                                    : 0;
      for (std::size_t line = road_of_line.size(); line < lines.size() && road.typing.is_guessed; ++line)
        guessed.push_back({line,
                           fields_.road_class ? std::string(table_.cell(road.row, fields_.road_class))
                                              : fmt::format("{:.0f} km/h", speed_kmh),
                           speed_kmh, road.is_two_way});
      road_of_line.resize(lines.size(), &road);
    }
    for (const auto& [line, type] : judge_by_build(lines, guessed)) {
      if (type != lines[line].road.type)
        road_of_line[line]->typing.type =
            lower(lines[line].road.name).ends_with(" ramp") ? ramp_of(type) : type;
    }
  }

  RoadClass class_of(const RoadRow& road) const {
    RoadClass road_class = reading_.classes.of(road.typing.type, table_.cell(road.row, fields_.road_class));
    if (contains(road.form, "dualcarriageway")) road_class.lanes = std::max(road_class.lanes, 2.0);
    return road_class;
  }

  void read_row(std::size_t row) {
    if (table_.shapes[row].kind != Shape::Kind::line) return drop(row, "no_geometry", "no line");
    std::string form = fields_.schema.meanings("form", row);
    for (const std::size_t column : fields_.forms) form += fold(table_.cell(row, column)) + " ";
    const Direction direction = direction_of(row, form);
    const bool is_half = direction == Direction::both && layout_.has_row_for_each_direction &&
                         (layout_.has_twin[row] || !layout_.marks_one_ways);
    const bool is_two_way = direction == Direction::both && (!is_half || layout_.has_twin[row]);
    const StatedValues along = values_->of(row, 0, is_two_way);
    const RoadRow road{row, form, direction, is_half, is_two_way, along, type_of(row, along, form)};
    if (const RoadClass road_class = class_of(road); !road_class.is_drivable)
      return not_for_cars_.add(fields_.schema.meaning("class", row).empty()
                                   ? table_.cell(row, fields_.road_class)
                                   : name_of(road_class.type));
    if (const std::string reason = why_closed(row); !reason.empty()) return drop(row, "closed", reason);
    if (!layout_.is_numbered && lines_of(table_.shapes[row]).empty())
      return drop(row, "no_geometry", "no length");
    roads_.push_back(road);
  }

  void add_lines(const RoadRow& road, std::vector<SourceLine>& lines) {
    const std::size_t row = road.row;
    const RoadClass road_class = class_of(road);
    SourceLine line{road_class.road(), level_in(row, fields_.level), {}, {}, layout_.is_numbered};
    if (road.direction != Direction::against)
      line.road.forward = road_class.carriageway(id_of(row), road.along);
    if (road.direction != Direction::along && !road.is_half)
      line.road.backward = road_class.carriageway(id_of(row), values_->of(row, 1, road.is_two_way));
    describe_line(row, road.form, line);
    auto parts = lines_of(table_.shapes[row]);
    if (parts.empty())
      parts.emplace_back(2, table_.shapes[row].parts[0][0]);  // a model's link between two nodes at one place
    for (auto& part : parts) lines.emplace_back(line).road.shape = std::move(part);
  }

  void describe_line(std::size_t row, std::string_view form, SourceLine& line) const {
    line.road.name = table_.cell(row, fields_.name);
    if (status_of(row) == "local") line.road.access = Access::local;
    line.road.is_roundabout = contains(form, "roundabout");
    if (layout_.is_model || fields_.capacity.any())
      line.road.junction_delay_hours = 0;  // a model's speeds allow for it
    for (std::size_t side = 0; side < 2 && layout_.is_numbered; ++side)
      line.end_nodes[side] = to_integer(table_.cell(row, fields_.end_nodes[side]));
    if (fields_.end_levels[0]) {
      const auto& [from, to] = line.end_levels.emplace(
          std::array{level_in(row, fields_.end_levels[0]), level_in(row, fields_.end_levels[1])});
      line.level = std::abs(from) > std::abs(to) ? from : to;
    }
    const auto is_flagged = [&](std::size_t column) {
      return parse_flag(table_.cell(row, column)) == true || table_.cell(row, column) == "viaduct";
    };
    line.road.is_structure =
        line.level != 0 || contains_any(form, {"bridge", "tunnel", "overpass", "underpass"}) ||
        std::any_of(fields_.structure_flags.begin(), fields_.structure_flags.end(), is_flagged);
  }

  /// The commonest level, since some files number the ground 1.
  void find_ground_level() {
    std::map<int, std::size_t> rows{{0, 1}};
    for (std::size_t row = 0; row < table_.size(); ++row)
      ++rows[level_in(row, fields_.level ? fields_.level : fields_.end_levels[0])];
    ground_level_ = std::max_element(rows.begin(), rows.end(), [](const auto& a, const auto& b) {
                      return a.second < b.second;
                    })->first;
  }

  /// Above the ground; a blank is on it.
  int level_in(std::size_t row, Column column) const {
    return static_cast<int>(std::clamp(number(row, column).value_or(ground_level_), -1e6, 1e6)) -
           ground_level_;
  }

  std::string id_of(std::size_t row) const {
    const std::string_view id = table_.cell(row, fields_.id);
    return id.empty() ? fmt::format("{}{}", fields_.id ? "feature " : "", table_.row_number(row))
                      : std::string(id);
  }

  void record(std::size_t row, const std::string& kind, const std::string& detail) {
    const auto& parts = table_.shapes[row].parts;
    result_.network.issues.push_back(
        {kind, id_of(row), detail,
         parts.empty() ? std::optional<Position>() : parts[0][parts[0].size() / 2]});
  }

  void drop(std::size_t row, const std::string& kind, const std::string& reason) {
    record(row, kind, "dropped: " + reason);
    (reason == closed_by_schema ? not_for_cars_ : dropped_).add(reason);
  }

  void report_unused_fields() const {
    if (!fields_.speed.any() && !fields_.schema.coded_column("speed") &&
        !reading_.options.fields.has("speed"))
      warn_of_unused(table_, {"*speed*", "*spd*", "*vitesse*", "*veloc*", "*snelheid*"}, {}, "speeds",
                     "--road-field speed=FIELD names them.", journal_);
    for (const auto& [role, column] : {std::pair("class", fields_.road_class),
                                       {"oneway", fields_.direction.column()},
                                       {"status", fields_.status}}) {
      if (!column && fields_.schema.has_own_values(role))
        fail(
            "--road-values gives codes of {0}, but {1} has no field for that. Name it with --road-field "
            "{0}=FIELD.",
            role, table_.label);
    }
  }

  void report() const {
    if (layout_.has_row_for_each_direction)
      journal_.note("Most lines have a twin drawn the other way, so each row is read as one direction.");
    if (!layout_.has_row_for_each_direction) fields_.direction.report(journal_);
    report_unused_fields();
    if (!fields_.direction.column() && !layout_.has_row_for_each_direction)
      journal_.note(
          "No one-way field was found, so all roads are two-way; --road-field oneway=FIELD names one.");
    if (!not_for_cars_.empty())
      journal_.note("Left out as not for through traffic: {}. --road-classes can make a class drivable.",
                    not_for_cars_.listing());
    if (!dropped_.empty())
      journal_.warn("{}: features were left out: {}. The network_issues layer lists them.", table_.label,
                    dropped_.listing());
    const bool can_rank = fields_.speed.any() || fields_.lanes.any();
    if (!unknown_classes_.empty()) {
      journal_.warn(
          "{}: unknown road classes in {}: {}. They are {}; --road-values class:CODE=TYPE or --road-classes "
          "says what they are.",
          table_.label, table_.columns[*fields_.road_class], unknown_classes_.listing(),
          can_rank ? "ranked by speed and lanes" : "taken as minor streets");
    }
    if (!fields_.road_class) {
      journal_.warn("{} has no road class, so {}. Name one with --road-field class=FIELD and --road-classes.",
                    table_.label,
                    can_rank ? "roads are ranked by speed and lanes" : "all roads are taken to be alike");
    }
    if (!unknown_directions_.empty()) {
      journal_.warn(
          "{}: unknown one-way codes in {}, read as two-way: {}. State them with --road-values "
          "oneway:CODE=along, against or both.",
          table_.label, table_.columns[*fields_.direction.column()], unknown_directions_.listing());
    }
    if (values_->odd_count() > 0)
      journal_.warn("{}: {} could not be used, and defaults stand in. The network_issues layer lists them.",
                    table_.label, count_of(values_->odd_count(), "odd value"));
  }

  Table& table_;
  const RoadReading& reading_;
  Journal& journal_;
  RoadFields fields_;
  RowLayout layout_;
  std::optional<RowValues> values_;
  int ground_level_ = 0;
  std::set<std::string> connector_codes_;
  ValueCounts unknown_classes_;
  ValueCounts unknown_directions_;
  ValueCounts not_for_cars_;
  ValueCounts dropped_;
  std::vector<RoadRow> roads_;
  std::map<std::string, std::optional<RoadType>, std::less<>> decoded_;
  RoadSource result_;
};

}  // namespace

RoadSource read_layer_roads(Table table, const RoadReading& reading) {
  if (!table.has_shapes(Shape::Kind::line)) {
    const char* found = table.has_shapes(Shape::Kind::polygon) ? "polygons" : "points";
    fail("{} has no lines{}. Give a layer of road centre lines.", table.label,
         table.has_shapes(Shape::Kind::polygon) || table.has_shapes(Shape::Kind::point)
             ? fmt::format(", only {}", found)
             : "");
  }
  place_roads(table, reading.context);
  unpack_nested_attributes(table);
  keep_rows_where(table, reading.options.where, "--road-where", reading.context.journal);
  return LayerReader(table, reading).read();
}

}  // namespace evsite
