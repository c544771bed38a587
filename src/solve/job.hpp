#pragma once

#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "model/excerpt.hpp"
#include "model/rich_excerpt.hpp"
#include "model/subproblem.hpp"
#include "solve/context.hpp"

namespace parcelate {

/// One call of the router: a part of the plan, and how to search it.
struct Job {
  Selection selection;
  int vehicles = 0;
  /// One for each of the problem's stops; see `Subproblem::absences`. May be empty.
  std::span<const std::int64_t> absences;
  bool fill = false;
  Budget budget;
  Cooling cooling;
  double breadth = 0;
  double overload_share = 0;
  std::uint64_t seed = 0;
};

/// All of a draft, which must outlive the selection.
Selection whole_of(const Draft& draft);

struct JobResult {
  /// In the problem's own stops and kinds. Scores leave out what lies outside the subproblem.
  Routing routing;
  /// The problem's stop for each of `routing.absences`.
  std::vector<int> stops;
};

/// A job's subproblem, with the way back for its answer.
class JobExcerpt {
 public:
  /// The rich model always has its lengths now.
  JobExcerpt(const Context& context, const Job& job,
             Excerpt::Lengths lengths = Excerpt::Lengths::now);

  /// `result` does not need it, so it may be moved from.
  Subproblem& subproblem();
  /// Only under the plain model.
  [[nodiscard]] const Excerpt& plain() const { return std::get<Excerpt>(excerpt_); }
  [[nodiscard]] JobResult result(Routing routing) const;

 private:
  std::variant<Excerpt, RichExcerpt> excerpt_;
  /// See `JobResult::stops`.
  std::vector<int> stops_;
};

/// Cuts the subproblem out, routes it, and maps the answer back. Any thread may call it.
JobResult run_job(const Context& context, const Job& job);

}  // namespace parcelate
