#include "input/road_layer/class_field.hpp"

#include <set>

#include "core/text.hpp"

namespace evsite {
namespace {

class ClassFinder {
 public:
  ClassFinder(const Table& table, const LayerSchema& schema, const RoadReading& reading, LayerRules rules)
      : table_(table), schema_(schema), reading_(reading), rules_(rules) {}

  ClassField find() const {
    const FieldRoles& roles = reading_.options.fields;
    if (roles.has("class")) return given(roles.column(table_, "class"));
    if (!reading_.classes.field().empty()) return given(table_.require({reading_.classes.field()}));
    const std::optional<std::size_t> coded = schema_.coded_column("class");
    if (coded && rules_ == LayerRules::current) return {coded, {}};
    std::optional<std::size_t> local_codes;
    std::optional<ClassField> constant;
    for (const std::string_view name : schema_.names("class")) {
      const std::optional<std::size_t> column = table_.find({name});
      if (!column) continue;
      // A schema's own field is read by its own codes, though the same name may be another system's.
      if (column == coded) break;
      const ValueCounts values(table_, *column);
      const bool is_mostly_blank =
          2 * values.rows_where([](std::string_view) { return true; }) < table_.size();
      if ((is_mostly_blank && name != "highway") || is_name_suffix(values)) continue;
      const ClassField field{column, system_of(*column)};
      if (values.all().size() == 1 && rules_ == LayerRules::current) {
        if (!constant && (field.system || name != "type")) constant = field;
        continue;
      }
      if (field.system || is_listed(values)) return field;
      if (!local_codes && name != "type" && values.all().size() <= 40) local_codes = column;
    }
    if (coded) return {coded, {}};
    if (const auto words = field_of_class_words()) return *words;
    return local_codes || !constant ? ClassField{local_codes, {}} : *constant;
  }

 private:
  ClassField given(std::optional<std::size_t> column) const {
    return {column, column ? system_of(*column) : std::nullopt, true};
  }

  bool is_listed(const ValueCounts& values) const {
    return values.share_where([&](std::string_view code) {
      return reading_.classes.lists(code) || !schema_.own_meaning("class", code).empty();
    }) > 0.5;
  }

  std::optional<CodeSystem> system_of(std::size_t column) const {
    const ValueCounts values(table_, column);
    std::optional<CodeSystem> best;
    double best_share = 0.6;
    for (const CodeSystem system : code_systems_for(table_.columns[column])) {
      // "Unclassified" and "motorway" belong to several systems, so a system must also beat those before it.
      const double share = values.share_where(
          [&](std::string_view code) { return decode_class(system, code, rules_).has_value(); });
      if (share <= best_share) continue;
      best = system;
      best_share = share;
    }
    return best;
  }

  /// A field of any name that holds a few words for classes, main roads among them.
  std::optional<ClassField> field_of_class_words() const {
    constexpr std::size_t most_classes = 25;
    const std::size_t stride = 1 + table_.size() / 3000;
    const bool is_current = rules_ == LayerRules::current;
    for (std::size_t column = 0; column < table_.columns.size(); ++column) {
      ValueCounts values;
      for (std::size_t row = 0; row < table_.size(); row += stride) values.add(table_.cell(row, column));
      if (values.all().size() > most_classes || is_name_suffix(values)) continue;
      const auto system = is_current ? system_of(column) : CodeSystem::words;
      std::set<int> ranks;
      const std::size_t known = values.rows_where([&](std::string_view word) {
        const auto type = system ? decode_class(*system, word, rules_) : std::nullopt;
        if (type) ranks.insert(rank_of(*type));
        return type.has_value();
      });
      if (ranks.size() > 1 && (is_current || ranks.contains(0)) && 10 * known > 9 * table_.size() / stride)
        return ClassField{column, system};
    }
    return std::nullopt;
  }

  const Table& table_;
  const LayerSchema& schema_;
  const RoadReading& reading_;
  LayerRules rules_;
};

}  // namespace

ClassField find_class_field(const Table& table, const LayerSchema& schema, const RoadReading& reading,
                            LayerRules rules) {
  return ClassFinder(table, schema, reading, rules).find();
}

bool is_name_suffix(const ValueCounts& values) {
  return values.share_where([](std::string_view word) {
    return is_any_of(fold(word), {"avenue", "ave", "av", "place", "pl", "court", "ct", "drive", "dr"});
  }) > 0.03;
}

}  // namespace evsite
