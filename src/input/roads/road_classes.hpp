#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/journal.hpp"
#include "formats/files.hpp"
#include "network/road_network.hpp"

namespace evsite {

/// What a source says of one direction of a road. Anything may be missing.
struct StatedValues {
  std::optional<double> speed_kmh;
  std::optional<double> lanes;
  std::optional<double> capacity_vph;
  std::optional<double> lane_capacity_vph;
  std::optional<double> alpha;
  std::optional<double> beta;
  std::optional<double> count;
};

/// What a road is taken to be like where its source does not say.
struct RoadClass {
  RoadType type = RoadType::unclassified;
  double speed_kmh = 0;
  double lanes = 0;
  double lane_capacity_vph = 0;
  double alpha = 0;
  double beta = 0;
  double junction_delay_s = 0;
  bool is_drivable = true;

  /// A road of this class with no direction yet.
  Road road() const;
  /// A speed, lane count or capacity of 0 counts as missing.
  Carriageway carriageway(std::string source_id, const StatedValues& stated) const;
};

/// The defaults of gis_data/road_classes.csv, with a user's table laid over them.
class RoadClasses {
 public:
  RoadClasses();
  /// `speed_unit_kmh` applies to a column that is named plain "speed".
  void override_with(const Table& table, double speed_unit_kmh, Journal* journal = nullptr);

  /// The class of a road of this type that carries this code in the source.
  RoadClass of(RoadType type, std::optional<std::string_view> code = {}) const;
  /// The layer's field that the user's table says its codes are from; empty if it does not.
  const std::string& field() const { return field_; }
  bool lists(std::string_view code) const;
  /// The type and speed that the user's table gives a code, if it does.
  std::optional<RoadType> type_of(std::string_view code) const;
  std::optional<double> speed_of(std::string_view code) const;

  /// The user's codes that no road has asked for, which may be typing errors.
  std::vector<std::string> unused_codes() const;

 private:
  struct Row {
    std::string code;
    /// Whether any road has it. The plain types always count as used.
    mutable bool is_used = false;
    std::optional<RoadType> type;
    std::optional<bool> is_drivable;
    std::vector<std::pair<double RoadClass::*, double>> values;
    void apply_to(RoadClass& road_class) const;
  };
  const Row* row_for(std::string_view code) const;

  std::map<RoadType, RoadClass> by_type_;
  std::map<std::string, Row> by_code_;
  std::string field_;
};

/// yes, no, true, 0 and the like.
std::optional<bool> parse_flag(std::string_view text);

}  // namespace evsite
