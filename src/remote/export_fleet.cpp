#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "instance/reach.hpp"
#include "problem/features.hpp"
#include "problem/legs.hpp"
#include "problem/travel.hpp"
#include "remote/exported_subproblem.hpp"

namespace parcelate {
namespace {

class FleetExporter {
 public:
  FleetExporter(const Instance& instance, const RouterCall& call, const Solution& solution)
      : instance_(instance), whole_(instance.problem()), call_(call), solution_(solution) {}

  std::optional<ExportedSubproblem> cut() && {
    choose_vehicles();
    if (exported_.types.empty()) return std::nullopt;
    add_depots();
    for (const Route& route : solution_.routes) {
      Route& local = exported_.subproblem.routes.emplace_back();
      for (const int node : route) {
        const int index = instance_.numbering().index_of(node);
        local.push_back(instance_.is_stop(node) ? add(index, {node}) : local_.at(index));
      }
    }
    Reach reach;
    reach.add(instance_, solution_.nodes());
    for (const int stop : solution_.unserved) {
      if (reach.may_serve(instance_, stop)) add_unserved(stop);
    }
    if (!add_shipments()) return std::nullopt;
    for (const int type : exported_.types) part_.fleet.push_back(vehicle_of_type(type));
    name_vehicles();
    add_relations();
    add_travel();
    part_.incompatible_goods = whole_.incompatible_goods;
    part_.name = whole_.name;
    part_.note_headers = whole_.note_headers;
    exported_.subproblem.problem = std::move(part_);
    return std::move(exported_);
  }

 private:
  /// Those in use come first, in the order of their routes.
  void choose_vehicles() {
    std::map<int, int> idle;
    for (const int type : call_.selection.types) ++idle[type];
    for (const Loan loan : call_.selection.loans) idle[loan.type] += loan.count;
    for (const int type : solution_.types) --idle[type];
    exported_.types = solution_.types;
    // Each type takes its turn, so that a few new routes have a choice of vehicles.
    int left = std::min(call_.search.vehicles - static_cast<int>(solution_.routes.size()),
                        spare_vehicles(solution_) + static_cast<int>(idle.size()));
    while (left > 0 && !idle.empty()) {
      std::erase_if(idle, [](const auto& entry) { return entry.second <= 0; });
      for (auto& [type, count] : idle) {
        if (left-- > 0) exported_.types.push_back(type);
        --count;
      }
    }
  }

  void add_depots() {
    const auto add_depot = [this](std::optional<int> depot) {
      if (depot && !local_.contains(*depot)) add(*depot, {});
    };
    for (const int type : exported_.types) {
      const Vehicle& vehicle = instance_.model_of(type);
      add_depot(vehicle.start);
      add_depot(vehicle.end);
      std::ranges::for_each(reload_depots(vehicle), add_depot);
    }
    for (const int stop : solution_.nodes()) {
      add_depot(details_of(whole_, instance_.numbering().index_of(stop)).depot);
    }
    part_.depots = static_cast<int>(part_.stops.size());
  }

  int add(int index, Route members) {
    part_.stops.push_back(whole_.stops[index]);
    StopDetails& details = part_.details.emplace_back(details_of(whole_, index));
    details.id = stop_id(whole_, index);
    details.location.reset();
    if (details.depot) details.depot = local_.at(*details.depot);
    // A router need not know of unplaced stops: a skill that no vehicle has bars them as well.
    if (!details.unplaced.empty()) details.skills.push_back(details.unplaced);
    exported_.subproblem.indices.push_back(index);
    exported_.members.push_back(std::move(members));
    return local_[index] = static_cast<int>(part_.stops.size()) - 1;
  }

  /// A delivery whose pickup is locked is for the built-in search to fit in.
  void add_unserved(int stop) {
    if (instance_.locks().type_bound_to(stop) != kAnyType) return;
    add(instance_.numbering().index_of(stop), {stop});
    part_.optional_stops = part_.optional_stops || instance_.penalty(stop).unserved > 0;
  }

  /// Returns false if only one stop of some shipment is here.
  bool add_shipments() {
    return std::ranges::all_of(whole_.shipments, [this](const Shipment& shipment) {
      const std::vector<int> here = those_here(std::array{shipment.pickup, shipment.delivery});
      if (here.size() == 2) {
        Shipment& own = part_.shipments.emplace_back(shipment);
        own.pickup = here[0];
        own.delivery = here[1];
      }
      return here.size() != 1;
    });
  }

  /// A preference for a vehicle that is not here costs the same in every answer.
  void name_vehicles() {
    const std::vector<int>& types = exported_.types;
    for (int stop = part_.depots; stop < std::ssize(part_.stops); ++stop) {
      StopDetails& details = part_.details[stop];
      if (details.only_vehicles) details.only_vehicles = vehicles_for(exported_.members[stop][0]);
      if (!details.preferred_vehicle) continue;
      const auto own = std::ranges::find(types, instance_.type_of(*details.preferred_vehicle));
      details.preferred_vehicle = static_cast<int>(own - types.begin());
      if (own != types.end()) continue;
      details.preferred_vehicle.reset();
      details.other_vehicle_cost = 0;
    }
  }

  [[nodiscard]] std::vector<int> vehicles_for(int node) const {
    std::vector<int> vehicles;
    for (int vehicle = 0; vehicle < std::ssize(exported_.types); ++vehicle) {
      if (instance_.rules().allows(exported_.types[vehicle], node)) vehicles.push_back(vehicle);
    }
    return vehicles;
  }

  /// Of alternatives, only one is here.
  void add_relations() {
    for (const Relation& relation : whole_.relations) {
      Relation own{relation.kind, those_here(relation.stops)};
      if (own.stops.size() > 1) part_.relations.push_back(std::move(own));
    }
  }

  [[nodiscard]] std::vector<int> those_here(std::span<const int> indices) const {
    std::vector<int> here;
    for (const int index : indices) {
      if (const auto found = local_.find(index); found != local_.end()) {
        here.push_back(found->second);
      }
    }
    return here;
  }

  /// It stands for any vehicle of its type, and so has no name.
  Vehicle vehicle_of_type(int type) {
    const auto [known, is_new] = vehicles_.try_emplace(type);
    Vehicle& vehicle = known->second;
    if (!is_new) return vehicle;
    vehicle = instance_.model_of(type);
    vehicle.id.clear();
    vehicle.description.clear();
    if (vehicle.start) vehicle.start = local_.at(*vehicle.start);
    if (vehicle.end) vehicle.end = local_.at(*vehicle.end);
    if (vehicle.allowed_stops) vehicle.allowed_stops = those_here(*vehicle.allowed_stops);
    vehicle.reload_at = those_here(vehicle.reload_at);
    Route locked = instance_.locks().heads[type];
    for (int& node : locked) node = instance_.numbering().index_of(node);
    vehicle.steps = those_here(locked);
    const int profile = whole_.profiles.empty() ? 0 : vehicle.profile;
    vehicle.profile = static_cast<int>(std::ranges::find(profiles_, profile) - profiles_.begin());
    if (vehicle.profile == std::ssize(profiles_)) profiles_.push_back(profile);
    return vehicle;
  }

  void add_travel() {
    part_.has_positions = whole_.has_positions;
    part_.geography = whole_.geography;
    part_.round = whole_.round;
    part_.traffic = whole_.traffic;
    const bool has_matrices = has_locations(whole_);
    if (whole_.roads) {
      add_road_profiles(number_locations(has_matrices));
    } else if (has_matrices) {
      add_matrix_profiles(number_locations(true));
    } else if (!whole_.profiles.empty()) {
      for (const int profile : profiles_) part_.profiles.push_back(whole_.profiles[profile]);
    } else {
      part_.matrix = cells_among(whole_.matrix, whole_.stops.size(), exported_.subproblem.indices);
    }
  }

  [[nodiscard]] int location_of(int index) const {
    return details_of(whole_, index).location.value_or(index);
  }

  /// Stops that shared a location still do, as that spares a setup. Returns a stop of each.
  std::vector<int> number_locations(bool by_index) {
    std::map<std::tuple<int, double, double>, int> numbers;
    std::vector<int> firsts;
    for (std::size_t stop = 0; stop < part_.stops.size(); ++stop) {
      const int index = exported_.subproblem.indices[stop];
      const Point position = whole_.roads ? part_.stops[stop].position : Point();
      const auto [entry, is_new] =
          numbers.try_emplace({by_index ? location_of(index) : 0, position.x, position.y},
                              static_cast<int>(firsts.size()));
      if (is_new) firsts.push_back(index);
      part_.details[stop].location = entry->second;
    }
    return firsts;
  }

  /// `rows` are locations. Where the part does not round, its matrices come rounded.
  [[nodiscard]] std::vector<Period> periods_among(int index, std::span<const int> rows) const {
    std::vector<Period> periods;
    if (whole_.profiles.empty()) return periods;
    const Profile& profile = whole_.profiles[index];
    for (const Period& period : profile.periods) {
      periods.push_back({period.start, cells_among(period.durations, profile.locations, rows)});
      if (part_.round == whole_.round) continue;
      for (double& time : periods.back().durations) time = round_length(time, whole_.round);
    }
    return periods;
  }

  /// Where the fleet's other profiles had the matrices, this one must still tell locations apart.
  void add_matrix_profiles(std::vector<int> rows) {
    for (int& row : rows) row = location_of(row);
    for (const int index : profiles_) {
      const Profile& profile = whole_.profiles[index];
      const auto cut = [&](const std::vector<double>& matrix) {
        return cells_among(matrix, profile.locations, rows);
      };
      part_.profiles.push_back({profile.name, static_cast<int>(rows.size()), cut(profile.durations),
                                cut(profile.distances), cut(profile.costs),
                                periods_among(index, rows)});
    }
  }

  /// The road service stays behind. Its answers come rounded.
  void add_road_profiles(std::span<const int> stops) {
    part_.round = Rounding::none;
    std::vector<int> rows(stops.size());
    std::ranges::transform(stops, rows.begin(), [this](int stop) { return location_of(stop); });
    for (const int index : profiles_) {
      LegTable legs = leg_table(whole_, index, stops, stops);
      part_.profiles.push_back({whole_.profiles.empty() ? "" : whole_.profiles[index].name,
                                static_cast<int>(stops.size()), std::move(legs.durations),
                                std::move(legs.distances), std::move(legs.costs),
                                periods_among(index, rows)});
    }
  }

  const Instance& instance_;
  const Problem& whole_;
  const RouterCall& call_;
  const Solution& solution_;
  ExportedSubproblem exported_;
  Problem part_;
  /// By index in the whole problem.
  std::unordered_map<int, int> local_;
  std::map<int, Vehicle> vehicles_;
  /// The whole problem's profile for each of the part's.
  std::vector<int> profiles_;
};

}  // namespace

std::optional<ExportedSubproblem> export_fleet(const Instance& instance, const RouterCall& call,
                                               const Solution& solution) {
  return FleetExporter(instance, call, solution).cut();
}

}  // namespace parcelate
