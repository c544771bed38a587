#pragma once

#include "parcelate/problem.hpp"

namespace parcelate {

/// The parts of `validate` beyond a plain problem. Call them in this order, once the stops are
/// known to be valid and to have details for all of them or for none.
void validate_details(const Problem& problem);
void validate_fleet(const Problem& problem);
void validate_who_serves_what(const Problem& problem);
void validate_travel(const Problem& problem);
void validate_statuses(const Problem& problem);

}  // namespace parcelate
