#include "roads/addresses/matcher.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <optional>
#include <tuple>
#include <utility>

#include "roads/addresses/folding.hpp"
#include "roads/addresses/local_street.hpp"
#include "roads/addresses/readings.hpp"
#include "roads/addresses/spelling.hpp"

namespace parcelate::addresses {
namespace {

constexpr std::size_t kMostCandidates = 3;
/// In metres.
constexpr double kOneBuilding = 40;

using Level = AddressMatch::Level;
using Candidate = AddressMatch::Candidate;

/// A street name of the map, and how far it is from what was typed.
struct Spelled {
  static constexpr int kSame = 0;
  static constexpr int kOtherUmlauts = 1;

  /// Above those two, the edits plus one.
  int cost = kSame;
  const StreetRecord* street = nullptr;
};

/// Matches one reading of an address.
class ReadingMatcher {
 public:
  ReadingMatcher(const Gazetteer& gazetteer, const Reading& reading)
      : gazetteer_(gazetteer), reading_(reading), loose_key_(loosened(reading.street_key)) {}

  /// Nothing if the map has no street of this name or a typo away.
  std::optional<AddressMatch> match() {
    const std::vector<Spelled> names = spellings();
    if (names.empty()) return std::nullopt;
    std::vector<std::pair<int, LocalStreet>> local;
    for (const auto [cost, street] : names) {
      LocalStreet here(gazetteer_, *street, reading_);
      if (!here.sites().empty()) local.emplace_back(cost, std::move(here));
    }
    if (local.empty()) return refuse("the map has no such street in that town or postcode", names);
    if (const std::string doubt = doubt_of_words(); !doubt.empty()) return refuse(doubt, names);
    const auto& [cost, street] = local.front();
    if (local.size() > 1 && local[1].first == cost)
      return refuse("it could be several streets", names);
    if (!names_place() && !street.is_in_one_place()) {
      return refuse("the street is in several towns; add the town or the postcode", names);
    }
    if (cost > Spelled::kOtherUmlauts) checks_.emplace_back("the street is spelled otherwise");
    // Whoever drops umlauts types "Bodastrasse" for "Bödastrasse" too.
    if (local.size() > 1 && cost == Spelled::kSame && reading_.street_key == loose_key_) {
      if (street.houses(reading_.number).empty())
        return refuse("it could be several streets", names);
      checks_.push_back(
          fmt::format("it could also be {}", gazetteer_.text(local[1].second.record().name)));
    }
    if (reading_.has_town_typo) checks_.emplace_back("the town is spelled otherwise");
    for (const std::string* words : {&reading_.unknown_at_street, &reading_.unknown_at_town}) {
      if (!words->empty()) checks_.push_back(fmt::format("'{}' is not understood", *words));
    }
    return match_on(street);
  }

  /// For a street that the map lacks.
  [[nodiscard]] AddressMatch refuse_unknown() const {
    const int most = 1 + static_cast<int>(loose_key_.size()) / 6;
    return refuse(
        "the map has no such street", streets_within(most, [&](const StreetRecord& street) {
          const int edits = edits_between(loose_key_, gazetteer_.text(street.loose_key), most);
          return edits <= most ? std::optional(edits) : std::nullopt;
        }));
  }

 private:
  [[nodiscard]] bool names_place() const {
    return !reading_.towns.empty() || !reading_.postcode.empty();
  }

  /// The cheapest first. `count_edits` gives nothing for a name that is too far.
  template <class CountEdits>
  [[nodiscard]] std::vector<Spelled> streets_within(int most, const CountEdits& count_edits) const {
    std::vector<Spelled> found;
    const std::uint32_t letters = letters_of(loose_key_);
    for (const StreetRecord& street : gazetteer_.streets()) {
      if (std::popcount(street.letters ^ letters) > 2 * most) continue;
      if (const std::optional<int> edits = count_edits(street)) {
        found.push_back({Spelled::kOtherUmlauts + *edits, &street});
      }
    }
    std::ranges::stable_sort(found, {}, &Spelled::cost);
    return found;
  }

  /// A name that the map has anywhere is taken at its word, and never as a typo.
  [[nodiscard]] std::vector<Spelled> spellings() const {
    std::vector<Spelled> found;
    for (const StreetRecord& street : gazetteer_.streets_called(loose_key_)) {
      const bool is_same = gazetteer_.text(street.key) == reading_.street_key;
      found.insert(is_same ? found.begin() : found.end(),
                   {is_same ? Spelled::kSame : Spelled::kOtherUmlauts, &street});
    }
    if (!found.empty() || reading_.is_cut_short) return found;
    return streets_within(kMostTypos, [this](const StreetRecord& street) {
      // A typo may put an "e" after a vowel, where loosening would drop it too.
      const std::optional<int> typos = typos_in(loose_key_, gazetteer_.text(street.loose_key));
      return typos ? typos : typos_in(reading_.street_key, gazetteer_.text(street.key));
    });
  }

  /// An unknown word may be a town beyond the map, or part of a longer name. Empty if none can be.
  [[nodiscard]] std::string doubt_of_words() const {
    const auto unknown = [](const std::string& words) {
      return fmt::format("the map does not know '{}'", words);
    };
    const bool has_postcode = gazetteer_.place_called(reading_.postcode) != nullptr;
    const bool needs_town = reading_.towns.empty() || reading_.number.empty();
    if (!reading_.unknown_at_town.empty() && (reading_.is_cut_short || !has_postcode)) {
      return unknown(reading_.unknown_at_town);
    }
    if (!reading_.unknown_at_street.empty() && (reading_.is_cut_short || needs_town)) {
      return unknown(reading_.unknown_at_street);
    }
    return !reading_.unknown_apart.empty() && needs_town ? unknown(reading_.unknown_apart) : "";
  }

  AddressMatch match_on(const LocalStreet& street) {
    const std::vector<Spelled> name{{.street = &street.record()}};
    const HouseNumber& number = reading_.number;
    const std::vector<LocalStreet::Site> houses = street.houses(number);
    if (!are_one_place(houses)) return refuse("the map has this address in several places", name);
    if (!houses.empty()) {
      const SiteRecord& house = *houses.front().record;
      if (!are_one_place(houses, kOneBuilding)) {
        checks_.emplace_back("the map has it twice, a few doors apart");
      }
      if (houses.front().is_inferred) checks_.emplace_back("the map does not state its town");
      if (!number.is_clear && houses_in(gazetteer_.text(house.number)) != number.houses) {
        checks_.emplace_back("only the first figure is taken for the house");
      }
      return placed(Level::house, street, house);
    }
    const std::string lack =
        number.empty() ? "it has no house number" : "the map lacks the house number";
    const SiteRecord* point = street.point_near(number);
    if (point == nullptr) return refuse(lack + ", and the street is too long to guess", name);
    checks_.insert(checks_.begin(), lack);
    return placed(Level::street, street, *point);
  }

  [[nodiscard]] AddressMatch placed(Level level, const LocalStreet& street,
                                    const SiteRecord& site) const {
    return {level, site.spot.point(),
            label_of(gazetteer_, street.record(), site, level == Level::house),
            fmt::to_string(fmt::join(checks_, "; "))};
  }

  /// Sites in the reading's town come first, then those with the nearest number.
  [[nodiscard]] std::vector<Candidate> candidates(std::span<const Spelled> names) const {
    constexpr std::size_t kMostNames = 50;
    constexpr int kNoNumber = 1'000'000;
    const int wanted = reading_.number.empty() ? 0 : figure_of(reading_.number.houses.front());
    using Rank = std::tuple<bool, int, int>;
    std::vector<std::tuple<Rank, const StreetRecord*, const SiteRecord*>> ranked;
    for (const auto [cost, street] : names.first(std::min(names.size(), kMostNames))) {
      const LocalStreet here(gazetteer_, *street, reading_);
      const auto add = [&, cost = cost, street = street](const SiteRecord& site) {
        const int figure = figure_of(gazetteer_.text(site.number));
        const int apart = figure == 0 ? kNoNumber : std::abs(figure - wanted);
        ranked.emplace_back(Rank(here.sites().empty(), cost, apart), street, &site);
      };
      for (const LocalStreet::Site& site : here.sites()) add(*site.record);
      if (here.sites().empty()) std::ranges::for_each(gazetteer_.sites_of(*street), add);
    }
    std::ranges::sort(ranked);
    std::vector<Candidate> found;
    std::vector<std::string> streets;
    for (const auto& [rank, street, site] : ranked) {
      // Of several names, each is offered once in a town.
      const std::string street_label = label_of(gazetteer_, *street, *site, false);
      if (names.size() > 1 && std::ranges::count(streets, street_label) > 0) continue;
      streets.push_back(street_label);
      const std::string label = label_of(gazetteer_, *street, *site);
      if (std::ranges::count(found, label, &Candidate::address) > 0) continue;
      found.push_back({label, site->spot.point()});
      if (found.size() == kMostCandidates) break;
    }
    return found;
  }

  [[nodiscard]] AddressMatch refuse(const std::string& why, std::span<const Spelled> names) const {
    AddressMatch match{.doubt = why, .candidates = candidates(names)};
    std::string_view before = "; nearest: ";
    for (const Candidate& candidate : match.candidates) {
      match.doubt.append(std::exchange(before, " | ")).append(candidate.address);
    }
    return match;
  }

  const Gazetteer& gazetteer_;
  const Reading& reading_;
  std::string loose_key_;
  std::vector<std::string> checks_;
};

/// Whether two readings each find a house of their own, as in "Landstrasse 5, Städtle 1, Vaduz".
bool are_rivals(const Reading& one, const Reading& other, const Gazetteer& gazetteer) {
  const auto is_whole = [&gazetteer](const Reading& reading) {
    return !reading.number.empty() && !reading.is_cut_short &&
           !gazetteer.streets_called(loosened(reading.street_key)).empty();
  };
  return is_whole(one) && is_whole(other) &&
         one.street_key.find(other.street_key) == std::string::npos &&
         other.street_key.find(one.street_key) == std::string::npos;
}

}  // namespace

std::optional<AddressMatch> refusal_of_length(std::string_view address) {
  constexpr std::ptrdiff_t kMostCharacters = 300;
  constexpr std::size_t kMostWords = 40;
  const auto begins_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
  if (std::ranges::count_if(address, begins_character) <= kMostCharacters &&
      tokens_of(address).size() <= kMostWords) {
    return std::nullopt;
  }
  return AddressMatch{.doubt = fmt::format("an address may have at most {} characters and {} words",
                                           kMostCharacters, kMostWords)};
}

AddressMatch match_address(std::string_view address, const Gazetteer& gazetteer) {
  if (std::optional<AddressMatch> refusal = refusal_of_length(address)) return *refusal;
  std::vector<Reading> readings = readings_of(address, gazetteer);
  if (readings.empty()) return {.doubt = "it names no street"};
  std::ranges::stable_sort(readings, {}, [&gazetteer](const Reading& reading) {
    const bool is_unknown = gazetteer.streets_called(loosened(reading.street_key)).empty();
    return std::tuple(reading.number.empty(), reading.is_cut_short, is_unknown,
                      reading.towns.empty(), -static_cast<int>(reading.street_words));
  });
  if (readings.size() > 1 && are_rivals(readings[0], readings[1], gazetteer)) {
    return {.doubt = "it names two streets"};
  }
  // The first reading whose street exists decides, so that a refusal is never talked round.
  for (const Reading& reading : readings) {
    if (reading.number.empty() != readings.front().number.empty()) break;
    if (std::optional<AddressMatch> match = ReadingMatcher(gazetteer, reading).match())
      return *match;
  }
  return ReadingMatcher(gazetteer, readings.front()).refuse_unknown();
}

}  // namespace parcelate::addresses
