#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "check/review/review.hpp"
#include "io/write/writers.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

/// What the front ends need beside `write`.
namespace parcelate {

/// Whether or not the plan lists them, and whether or not they are optional. A stop that another of
/// its `one_of` relation stands for is not among them.
std::vector<int> stops_left_out(const Problem& problem, const Plan& plan);

/// Throws `InputError` if the path's ending names no format for a plan of this problem. Call it
/// before a search, so that none is lost.
void require_plan_format(const Problem& problem, const std::filesystem::path& path);

/// A generous guess at what the rules of trips and priced time add to one pass over a plan, be it
/// a check or the timetables of an output.
double seconds_to_choose_times(const Problem& problem);

/// The same for the measures of its wishes.
double seconds_to_measure(const Problem& problem);

/// A generous guess at how long `write` takes for a plan of this problem, its check included.
double seconds_to_write(const Problem& problem, const std::filesystem::path& path);

/// The page that `write` puts in an `.html` file. Like `write`, it refuses a broken plan.
std::string report_page(const Problem& problem, const Plan& plan);

/// The public `write`, with choices for the lists.
void write(const Problem& problem, const Plan& plan, const std::filesystem::path& path,
           const ListOptions& options);

/// As JSON, without spending the search's time on reasons for the unserved stops.
void write_plan_so_far(const Problem& problem, const Plan& plan, const std::filesystem::path& path);

/// These two take any plan, and mark the rules that it breaks.
void write(const Problem& problem, const Review& review, const std::filesystem::path& path,
           const ListOptions& options = {});
std::string report_page(const Problem& problem, const Review& review);

/// Writes clusters, whole or not at all, in the format that `cluster_format` tells by the path.
void write(const Problem& problem, const Clusters& clusters, const std::filesystem::path& path);

}  // namespace parcelate
