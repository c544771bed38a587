#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "parcelate/error.hpp"
#include "parcelate/options.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"
#include "parcelate/read_options.hpp"
#include "parcelate/road_options.hpp"

/// Every function here throws `InputError` on bad input. The path "-" is stdin or stdout.
namespace parcelate {

/// Reads a problem, whose format is told by its content.
Problem read(const std::filesystem::path& path, const ReadOptions& options = {});

/// Reads a plan for the problem, from a `.sol` file, JSON or the drivers' lists. It does not check
/// it.
Plan read_plan(const Problem& problem, const std::filesystem::path& path);

/// `read_plan` for lists that a person may have edited. Where they say two things, such as a moved
/// row that kept its number, `warnings` tells which was followed.
Plan read_edited_plan(const Problem& problem, const std::filesystem::path& path,
                      std::vector<std::string>& warnings);

/// Takes the travel that no matrix tells, and the routes' shapes, from the OSRM server at `url`.
/// Call it once the stops are final. If the server fails, this throws `RoadError`, and so do the
/// calls below when they need more from it.
void use_osrm(Problem& problem, const std::string& url, const RoadOptions& options = {});

/// The same with a server for each profile, or with a map file. A map is prepared at its first use,
/// and its engines run on this machine for as long as the problem or a copy of it lives.
void use_roads(Problem& problem, const RoadSources& sources, const RoadOptions& options = {});

/// Returns a checked plan. Stops that it cannot fit in are listed in `Plan::unserved`.
Plan solve(const Problem& problem, const Options& options = {});

/// Recomputes a plan from scratch and lists every rule that it breaks.
Verdict check(const Problem& problem, const Plan& plan);

/// The times, breaks and loads of each route. An empty route has no steps.
std::vector<Timetable> timetables(const Problem& problem, const Plan& plan);

/// Runs the first phase of `solve` alone.
Clusters cluster(const Problem& problem, const Options& options = {});

/// Writes a plan, whole or not at all, in the format that the path's ending names.
void write(const Problem& problem, const Plan& plan, const std::filesystem::path& path);

}  // namespace parcelate
