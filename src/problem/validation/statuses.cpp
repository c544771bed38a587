#include <fmt/core.h>

#include "problem/replanning/under_way.hpp"
#include "problem/units.hpp"
#include "problem/validation/field_checker.hpp"
#include "problem/validation/parts.hpp"

namespace parcelate {
namespace {

void validate_status_of(const Problem& problem, int stop) {
  const StopDetails& details = problem.details[stop];
  if (details.status == Status::planned && !details.done_at) return;
  const FieldChecker fields = FieldChecker::stop(problem, stop);
  fields.require("status", static_cast<int>(details.status),
                 {.high = static_cast<int>(Status::cancelled)});
  if (stop < problem.depots) fields.refuse("is a depot, so cannot have a status");
  if (!details.done_at) return;
  fields.require("done_at", *details.done_at, allowed::kAmount);
  if (!problem.now || *details.done_at <= *problem.now) return;
  const TimeStyle style = units_of(problem).time;
  fields.refuse(fmt::format("was done at {}, but it is only {} now",
                            time_text(*details.done_at, style), time_text(*problem.now, style)));
}

}  // namespace

void validate_statuses(const Problem& problem) {
  if (problem.now) require_within("now", *problem.now, allowed::kAmount);
  for (int stop = 0; stop < std::ssize(problem.details); ++stop) validate_status_of(problem, stop);
  for (const Shipment& shipment : problem.shipments) {
    const Status pickup = status_of(problem, shipment.pickup);
    if (status_of(problem, shipment.delivery) != Status::done) continue;
    if (pickup != Status::failed && pickup != Status::cancelled) continue;
    FieldChecker::stop(problem, shipment.delivery)
        .refuse(fmt::format("is done, but its pickup {}",
                            pickup == Status::failed ? "failed" : "is cancelled"));
  }
}

}  // namespace parcelate
