#include "models/everyday/engine/all_pairs.hpp"

#include <cassert>

#include "Eigen/Core"
#include "core/matrix_product.hpp"
#include "core/parallel.hpp"
#include "platform/memory_guard.hpp"

namespace evsite {
namespace {

using RowMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Vector = Eigen::VectorXd;

/// Of e, between an origin and its reference. Twice this and most_log_pull must fit a double.
constexpr double widest_power = 150;
constexpr std::size_t block_rows = 48;
constexpr double load_tolerance = 1e-9;
constexpr double rough_tolerance = 1e-4;

Eigen::Map<const RowMatrix> mapped(const Matrix<double>& matrix) {
  return {matrix.data(), static_cast<Eigen::Index>(matrix.rows()),
          static_cast<Eigen::Index>(matrix.columns())};
}

MatrixView plain(const RowMatrix& matrix) {
  const auto columns = static_cast<std::size_t>(matrix.cols());
  return {matrix.data(), static_cast<std::size_t>(matrix.rows()), columns, columns, 1};
}

MatrixView turned(const RowMatrix& matrix) {
  const MatrixView view = plain(matrix);
  return {view.values, view.columns, view.rows, 1, view.row_step};
}

RowMatrix product_of(const MatrixView& first, const MatrixView& second) {
  RowMatrix product(first.rows, second.columns);
  multiply(first, second, product.data());
  return product;
}

double finite_or_zero(double value) {
  return std::isfinite(value) ? value : 0;
}

bool is_near(const ChargeDemand& demand, std::size_t origin, std::size_t reference) {
  const auto are_close = [&](double own, double other) {
    return own == infinity || std::abs(own - other) <= widest_power * demand.rules.spread;
  };
  const TravelTimes& times = demand.times;
  for (const Trip& trip : demand.times.trips[origin]) {
    if (!are_close(times.between_cells(origin, trip.destination),
                   times.between_cells(reference, trip.destination)))
      return false;
  }
  for (std::size_t site = 0; site < times.legs.to_site.rows(); ++site) {
    if (!are_close(times.legs.to_site(site, origin), times.legs.to_site(site, reference))) return false;
  }
  return true;
}

}  // namespace

void Service::add(const Service& other, double share) {
  wanted += share * other.wanted;
  served += share * other.served;
  detour_hours += share * other.detour_hours;
  wait_hours += share * other.wait_hours;
}

/// exp(−detour / τ) is the product of a block's origin factor (origin, destination), its approach (origin,
/// station) and its reference's onward decay (station, destination).
class WholeTable::AllDrivers : public Drivers {
 public:
  AllDrivers(const WholeTable& table, const Stations& stations)
      : table_(table),
        demand_(table.guide_.demand()),
        stations_(stations),
        guide_(table.guide_, stations),
        count_(std::ssize(stations)),
        cells_(static_cast<Eigen::Index>(demand_.instance.cell_count())),
        onward_(table.references_.size()),
        approaches_(table.blocks_.size()) {
    require_memory(8.0 * static_cast<double>(count_ * cells_) * static_cast<double>(onward_.size()),
                   "The drivers' choices", "Raise --choice-spread or lower --zone-count.");
    const double rate = 1 / demand_.rules.spread;
    const auto& legs = demand_.times.legs;
    parallel_for(onward_.size(), [&](std::size_t reference) {
      const std::size_t first = table.references_[reference];
      onward_[reference] = RowMatrix::NullaryExpr(count_, cells_, [&](Eigen::Index slot, Eigen::Index cell) {
        const double power = (demand_.times.between_cells(first, cell) - legs.to_site(site(slot), first) -
                              legs.from_site(site(slot), cell)) *
                             rate;
        return power > -demand_.rules.log_pull() - 2 * widest_power - 60 && power < infinity
                   ? std::exp(std::min(power, widest_power))
                   : 0;
      });
    });
    for_each_block([&](const Block& block, std::size_t index) {
      const std::size_t first = table.references_[block.reference];
      approaches_[index] =
          RowMatrix::NullaryExpr(std::ssize(block.origins), count_, [&](Eigen::Index row, Eigen::Index slot) {
            return finite_or_zero(std::exp(
                (legs.to_site(site(slot), first) - legs.to_site(site(slot), block.origins[row])) * rate));
          });
    });
  }

  std::vector<double> choose(std::span<const double> pulls) override {
    pulls_ = Eigen::Map<const Vector>(pulls.data(), count_);
    RowMatrix draws(approaches_.size(), count_);
    for_each_block([&](const Block& block, std::size_t index) {
      const RowMatrix rates = rates_in(block, appeal_in(index));
      draws.row(static_cast<Eigen::Index>(index)) = product_of(plain(rates), turned(onward_[block.reference]))
                                                        .cwiseProduct(approaches_[index])
                                                        .colwise()
                                                        .sum();
    });
    const Vector sums = draws.colwise().sum();
    return {sums.begin(), sums.end()};
  }

  Matrix<double> overlap() override {
    guide_.choose({pulls_.data(), stations_.size()});
    return guide_.overlap();
  }

  void add_totals(Served& served) const {
    served.by_origin.resize(demand_.instance.cell_count());
    std::vector<double> benefits(served.by_origin.size());
    for_each_block([&](const Block& block, std::size_t index) {
      const RowMatrix appeal = appeal_in(index);
      const auto wanted = mapped(block.wanted).array();
      for (Eigen::Index row = 0; row < appeal.rows(); ++row) {
        const auto own = appeal.row(row).array();
        served.by_origin[block.origins[row]] = {wanted.row(row).sum(),
                                                (wanted.row(row) * (own / (1 + own))).sum(), 0, 0};
        benefits[block.origins[row]] = demand_.rules.spread * (wanted.row(row) * own.log1p()).sum();
      }
    });
    for (std::size_t origin = 0; origin < benefits.size(); ++origin) {
      served.benefit_hours += benefits[origin];
      served.weighted_benefit_hours += benefits[origin] * demand_.weights[origin];
    }
  }

  void add_times(Served& served) const {
    Matrix<Service> by_pair(demand_.instance.cell_count(), stations_.size());
    const RowMatrix hours_on =
        RowMatrix::NullaryExpr(count_, cells_, [&](Eigen::Index slot, Eigen::Index cell) {
          return finite_or_zero(demand_.times.legs.from_site(site(slot), cell));
        });
    for_each_block([&](const Block& block, std::size_t index) {
      const RowMatrix& onward = onward_[block.reference];
      const RowMatrix rates = rates_in(block, appeal_in(index));
      const RowMatrix direct =
          RowMatrix::NullaryExpr(rates.rows(), cells_, [&](Eigen::Index row, Eigen::Index cell) {
            return finite_or_zero(demand_.times.between_cells(block.origins[row], cell));
          });
      const RowMatrix pulled = approaches_[index] * pulls_.asDiagonal();
      const RowMatrix charges = pulled.cwiseProduct(product_of(plain(rates), turned(onward)));
      const RowMatrix longer =
          pulled.cwiseProduct(product_of(plain(rates), turned(onward.cwiseProduct(hours_on))) -
                              product_of(plain(rates.cwiseProduct(direct)), turned(onward)));
      for (Eigen::Index row = 0; row < rates.rows(); ++row) {
        for (Eigen::Index slot = 0; slot < count_; ++slot) {
          const double hours_to = finite_or_zero(demand_.times.legs.to_site(site(slot), block.origins[row]));
          by_pair(block.origins[row], slot) = {
              0, charges(row, slot), charges(row, slot) * hours_to + longer(row, slot),
              charges(row, slot) * served.state.queues[slot].wait * demand_.rules.spread};
        }
      }
    });
    served.by_station.resize(stations_.size());
    served.from_outside.resize(stations_.size());
    for (std::size_t origin = 0; origin < by_pair.rows(); ++origin) {
      for (std::size_t slot = 0; slot < stations_.size(); ++slot) {
        served.by_station[slot].add(by_pair(origin, slot));
        if (origin >= demand_.first_gateway) served.from_outside[slot] += by_pair(origin, slot).served;
        served.by_origin[origin].add(
            {0, 0, by_pair(origin, slot).detour_hours, by_pair(origin, slot).wait_hours});
      }
    }
  }

  /// Each charge breaks one trip in two, but never more trips than its pair has.
  ChargingTrips stops() const {
    const std::size_t cells = demand_.instance.cell_count();
    ChargingTrips stops{{},
                        Matrix<double>(cells, stations_.size()),
                        Matrix<double>(cells, stations_.size()),
                        std::vector<std::vector<double>>(cells)};
    for (const OpenStation& station : stations_) stops.sites.push_back(station.site);
    for (std::size_t origin = 0; origin < cells; ++origin)
      stops.charging_trips[origin].resize(demand_.instance.trips()[origin].size());
    Eigen::Map<RowMatrix> from_station(stops.from_station.data(), cells_, count_);
    const auto leaving_from = [&](std::size_t index) -> RowMatrix {
      const Block& block = table_.blocks_[index];
      const RowMatrix appeal = appeal_in(index);
      RowMatrix rates = rates_in(block, appeal);
      for (Eigen::Index row = 0; row < rates.rows(); ++row) {
        auto moved = stops.charging_trips[block.origins[row]].begin();
        for (const Trip& trip : demand_.times.trips[block.origins[row]]) {
          const auto cell = static_cast<Eigen::Index>(std::size_t{trip.destination});
          const double charges = block.wanted(row, cell) * (appeal(row, cell) / (1 + appeal(row, cell)));
          if (trip.destination != block.origins[row]) *moved++ = std::min(charges, trip.count);
          if (charges > trip.count) rates(row, cell) *= trip.count / charges;
        }
      }
      const RowMatrix pulled = approaches_[index] * pulls_.asDiagonal();
      const RowMatrix arriving =
          pulled.cwiseProduct(product_of(plain(rates), turned(onward_[block.reference])));
      for (Eigen::Index row = 0; row < rates.rows(); ++row)
        std::copy_n(arriving.row(row).begin(), count_, stops.to_station.row(block.origins[row]).begin());
      return product_of(turned(rates), plain(pulled)).cwiseProduct(onward_[block.reference].transpose());
    };
    // A few blocks at a time, added up in their order.
    std::vector<RowMatrix> parts(2 * worker_count());
    for (std::size_t first = 0; first < approaches_.size(); first += parts.size()) {
      parts.resize(std::min(parts.size(), approaches_.size() - first));
      parallel_for(parts.size(), [&](std::size_t part) { parts[part] = leaving_from(first + part); });
      for (const RowMatrix& part : parts) from_station += part;
    }
    return stops;
  }

 private:
  SiteId site(Eigen::Index slot) const { return stations_[slot].site; }

  template <class Visit>
  void for_each_block(const Visit& visit) const {
    parallel_for(approaches_.size(), [&](std::size_t index) { visit(table_.blocks_[index], index); });
  }

  /// For each pair of a block, the sum of pull times decay over the stations.
  RowMatrix appeal_in(std::size_t index) const {
    const Block& block = table_.blocks_[index];
    const RowMatrix pulled = approaches_[index] * pulls_.asDiagonal();
    RowMatrix appeal = product_of(plain(pulled), plain(onward_[block.reference]));
    appeal.array() *= mapped(block.origin_factor).array();
    return appeal;
  }

  static RowMatrix rates_in(const Block& block, RowMatrix appeal) {
    appeal.array() =
        mapped(block.wanted).array() * mapped(block.origin_factor).array() / (1 + appeal.array());
    return appeal;
  }

  const WholeTable& table_;
  const ChargeDemand& demand_;
  const Stations& stations_;
  SampledDrivers guide_;
  Eigen::Index count_;
  Eigen::Index cells_;
  std::vector<RowMatrix> onward_;
  std::vector<RowMatrix> approaches_;
  Vector pulls_;
};

WholeTable::WholeTable(const PairSample& guide) : guide_(guide) {
  const ChargeDemand& demand = guide.demand();
  const std::size_t cells = demand.instance.cell_count();
  std::vector<std::size_t> open_blocks;  // of each reference
  for (std::size_t origin = 0; origin < cells; ++origin) {
    if (demand.times.trips[origin].empty()) continue;
    std::size_t reference = 0;
    while (reference < references_.size() && !is_near(demand, origin, references_[reference])) ++reference;
    const bool is_new = reference == references_.size();
    if (is_new) references_.push_back(origin);
    open_blocks.resize(references_.size());
    if (is_new || blocks_[open_blocks[reference]].origins.size() == block_rows) {
      open_blocks[reference] = blocks_.size();
      blocks_.push_back({reference, {}, {}, {}});
    }
    blocks_[open_blocks[reference]].origins.push_back(origin);
  }
  parallel_for(blocks_.size(), [&](std::size_t index) {
    Block& block = blocks_[index];
    block.wanted = block.origin_factor = Matrix<double>(block.origins.size(), cells);
    for (std::size_t row = 0; row < block.origins.size(); ++row) {
      for (const Trip& trip : demand.times.trips[block.origins[row]]) {
        const Matrix<double>& hours = demand.times.between_cells;
        block.wanted(row, trip.destination) = demand.wanted(block.origins[row], trip);
        block.origin_factor(row, trip.destination) =
            std::exp((hours(block.origins[row], trip.destination) -
                      hours(references_[block.reference], trip.destination)) /
                     demand.rules.spread);
      }
    }
  });
}

Served WholeTable::serve(Stations stations, Detail detail, QueueState start, bool is_exact) const {
  Served served;
  served.stations = std::move(stations);
  served.state = std::move(start);
  const ChoiceRules& rules = guide_.demand().rules;
  if (served.state.queues.empty()) {
    SampledDrivers guide(guide_, served.stations);
    settle_queues(guide, served.stations, rules, rough_tolerance, served.state);
  }
  AllDrivers drivers(*this, served.stations);
  settle_queues(drivers, served.stations, rules,
                detail == Detail::all || is_exact ? load_tolerance : rough_tolerance, served.state);
  drivers.add_totals(served);
  if (detail != Detail::totals) drivers.add_times(served);
  if (detail == Detail::all) served.stops = drivers.stops();
  for (const Service& service : served.by_origin) served.total.add(service);
  assert(served.total.served <= served.total.wanted * (1 + 1e-9));
  return served;
}

}  // namespace evsite
