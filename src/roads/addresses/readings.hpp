#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "roads/addresses/gazetteer.hpp"
#include "roads/addresses/house_number.hpp"

namespace parcelate::addresses {

/// One way to take an address apart. Its street need not be on the map.
struct Reading {
  std::string street_key;
  std::size_t street_words = 0;
  HouseNumber number;
  std::vector<const PlaceRecord*> towns;
  /// A key, which the map may not know.
  std::string postcode;
  bool has_town_typo = false;
  /// The words that mean nothing to the map, by where they stand: next to the street's name or
  /// number, next to a town, or in a part of their own, as a company's name does.
  std::string unknown_at_street;
  std::string unknown_at_town;
  std::string unknown_apart;
  /// Whether unknown words touch the street's name, which may then be only part of the real one.
  bool is_cut_short = false;
};

/// Takes each run of words in turn for the street, so the work grows steeply with their number.
std::vector<Reading> readings_of(std::string_view address, const Gazetteer& gazetteer);

}  // namespace parcelate::addresses
