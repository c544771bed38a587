#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/working_plan.hpp"
#include "parcelate/routers.hpp"
#include "solve/job.hpp"

namespace parcelate {

/// A job as a `Problem` of its own, in the user's units, for a router of the caller's.
struct Cutout {
  /// Without limits and seed.
  routers::Subproblem subproblem;
  /// The search's stops that each of the subproblem's stands for: none for a depot, several for a
  /// stretch.
  std::vector<Route> members;
  /// Of each vehicle; none under the plain model.
  std::vector<int> kinds;

  /// Checked routes in the search's stops. The unserved are left for the caller to list.
  [[nodiscard]] Draft expand(const std::vector<Route>& routes) const;
};

/// `draft` holds the job's stops as they are now. Stop 1 of the search is `first_index` to the
/// user.
Cutout cut_out_plain(const ScaledProblem& problem, const Job& job, const Draft& draft,
                     int first_index);

/// Returns nothing if there is no vehicle, or the routes have only one stop of some shipment.
std::optional<Cutout> cut_out_rich(const RichProblem& problem, const Job& job, const Draft& draft);

/// The named rows and columns of a square matrix, which may be empty.
std::vector<double> cells_among(const std::vector<double>& matrix, std::size_t side,
                                std::span<const int> rows);

/// The new routes that are worth offering: a large idle fleet slows most solvers down.
int spare_vehicles(const Draft& draft);

}  // namespace parcelate
