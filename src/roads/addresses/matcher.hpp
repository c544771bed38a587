#pragma once

#include <optional>
#include <string_view>

#include "problem/address_match.hpp"
#include "roads/addresses/gazetteer.hpp"

namespace parcelate::addresses {

/// The refusal of a text that is too long to be an address; nothing for any other.
std::optional<AddressMatch> refusal_of_length(std::string_view address);

/// A wrong place is far worse than none, so an address that could be in two places gets neither.
AddressMatch match_address(std::string_view address, const Gazetteer& gazetteer);

}  // namespace parcelate::addresses
