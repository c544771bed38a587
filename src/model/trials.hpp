#pragma once

#include <optional>
#include <vector>

#include "model/drivers.hpp"
#include "model/host_route.hpp"
#include "model/journey.hpp"
#include "model/route_rules.hpp"
#include "model/vehicle_groups.hpp"

namespace parcelate::rules {

/// Where an errand is to be tried, the nearest first.
struct Candidates {
  /// Groups of vehicles, to serve it on its own.
  std::vector<int> groups;
  bool all_groups = true;
  std::vector<int> routes;
  bool all_routes = true;
  /// How many stops the routes that are tried with it may have in sum.
  long effort = 0;
};

/// An errand that breaks a rule on some vehicle.
struct Miss {
  Breach breach;
  const Vehicle* vehicle = nullptr;
  int index = 0;
};

/// An errand that breaks none.
struct Fit {
  int vehicle = 0;
  bool idle = false;
  double extra_cost = 0;
};

struct Findings {
  /// For an errand with a prize, the cheapest.
  std::optional<Fit> fit;
  bool possible_alone = false;
  /// The nearest miss of a vehicle with no other stop.
  std::optional<Miss> alone;
  /// One for each route whose vehicle could serve the errand on its own.
  std::vector<Miss> crowded;
};

/// Tries errands on the vehicles of a plan, with the checker's rules.
class Trials {
 public:
  Trials(const Problem& problem, const Cargo& cargo, const Plan& plan, const VehicleGroups& groups)
      : problem_(problem),
        cargo_(cargo),
        plan_(plan),
        groups_(groups),
        drivers_(problem, plan),
        hosts_(plan.routes.size()) {}

  Findings run(const Route& errand, const Candidates& candidates);
  /// Adds paths that hold every leg that `run` needs, beyond the plan's own.
  void list_paths(const Route& errand, const Candidates& candidates,
                  std::vector<std::vector<int>>& paths) const;

 private:
  bool try_alone(const Route& errand, const VehicleGroup& group, Findings& findings) const;
  void try_route(const Route& errand, int route, long& effort, Findings& findings);

  const Problem& problem_;
  const Cargo& cargo_;
  const Plan& plan_;
  const VehicleGroups& groups_;
  Drivers drivers_;
  std::vector<std::optional<HostRoute>> hosts_;
};

}  // namespace parcelate::rules
