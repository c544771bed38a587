#pragma once

#include "io/scanner.hpp"
#include "parcelate/problem.hpp"

/// The columns that the VRPLIB and Solomon layouts share. Each takes its words from the line.
namespace parcelate {

Point read_position(Scanner& in);
double read_demand(Scanner& in, bool at_depot);
TimeWindow read_window(Scanner& in);
double read_service(Scanner& in, bool at_depot);

}  // namespace parcelate
