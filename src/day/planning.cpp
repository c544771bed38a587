#include "day/planning.hpp"

#include <algorithm>
#include <utility>

#include "check/timetable.hpp"
#include "day/marks.hpp"
#include "io/write/output_file.hpp"
#include "parcelate/parcelate.hpp"

namespace parcelate::day {
namespace {

bool has_marks(const Marks& marks) {
  return !marks.pinned_stops.empty() || !marks.pinned_vehicles.empty() || !marks.statuses.empty() ||
         !marks.out_of_service.empty() || marks.now;
}

}  // namespace

Planning::Planning(Problem& problem, const sheets::Survey& survey,
                   const std::filesystem::path& draft, bool from_scratch)
    : problem_(problem), keys_(problem, survey) {
  Draft given = read_draft(problem, keys_, draft);
  marks_ = given.marks;
  const bool has_begun = marks_.now || problem.now || given.plan.past;
  // During the day, only the draft tells what has happened.
  const bool starts_from_it =
      given.plan.past ||
      ((has_begun || !from_scratch) && !std::ranges::all_of(given.plan.routes, &Route::empty));
  // Like vehicles that nothing tells apart are left so, as their search is the fastest.
  if (!starts_from_it && !has_begun && !has_marks(marks_)) return;
  list_fleet(problem);
  apply_facts(marks_, problem);
  apply_pins(given, problem);
  if (starts_from_it) start_ = std::move(given.plan);
}

void Planning::write(Plan plan, const std::filesystem::path& path) const {
  state_shown_times(problem_, plan);
  OutputFile out(path);
  out.print(draft_json(problem_, keys_, plan, marks_));
  out.commit();
}

}  // namespace parcelate::day
