#pragma once

#include <map>
#include <string>
#include <string_view>

namespace parcelate::test {

/// Gives any bytes to one parser, and puts what that accepts to use. Returns whether it accepted
/// them. A refusal is no fault; any exception that leaves here is.
using FuzzTarget = bool (*)(std::string_view bytes);

/// A body for vroom-express's routes.
bool fuzz_vroom(std::string_view bytes);
/// A request's head: its path, and then a line for each header (`NAME:value`) and each parameter of
/// the query (`name=value`). After a form feed, the options of a day may follow.
bool fuzz_request(std::string_view bytes);

/// An address as typed, which is accepted if a small town has it.
bool fuzz_address(std::string_view bytes);
/// Orders with addresses in that town, and after a form feed perhaps the fleet.
bool fuzz_addressed_sheet(std::string_view bytes);
/// A geocoder's answer, and after a form feed the address that it was asked for.
bool fuzz_geocoder(std::string_view bytes);
/// The objects of an OpenStreetMap file, a line for each, and after a form feed an address.
bool fuzz_map(std::string_view bytes);

/// The planner's orders, as any sheet or as its tables, and after a form feed perhaps the fleet.
bool fuzz_tables(std::string_view bytes);
/// The planner's draft of a plan.
bool fuzz_draft(std::string_view bytes);
/// A line for each flag whose value has a syntax of its own, as in `shift=8-17`.
bool fuzz_flags(std::string_view bytes);

/// By name. Each has its first inputs in the folder `seeds/NAME`.
const std::map<std::string, FuzzTarget>& fuzz_targets();

}  // namespace parcelate::test
