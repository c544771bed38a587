#include "roads/addresses/readings.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "roads/addresses/spelling.hpp"

namespace parcelate::addresses {
namespace {

constexpr std::size_t kMostWordsInName = 8;

bool looks_like_postcode(const Token& token) {
  constexpr std::size_t kShortest = 4;
  return token.text.size() >= kShortest && token.text.back() <= '9' && token.is_number();
}

class AddressParser {
 public:
  AddressParser(std::string_view address, const Gazetteer& gazetteer)
      : gazetteer_(gazetteer), tokens_(tokens_of(address)) {}

  std::vector<Reading> readings() {
    std::vector<Reading> all;
    for (first_ = 0; first_ < tokens_.size(); ++first_) {
      for (end_ = first_ + 1; is_one_name(first_, end_); ++end_) {
        if (std::ranges::all_of(between(first_, end_), &Token::is_number)) continue;
        if (std::optional<Reading> reading = read()) all.push_back(std::move(*reading));
      }
    }
    return all;
  }

 private:
  enum class Use { unknown, street, town, other };

  [[nodiscard]] std::span<const Token> between(std::size_t first, std::size_t end) const {
    return std::span(tokens_).subspan(first, end - first);
  }

  [[nodiscard]] bool is_one_name(std::size_t first, std::size_t end) const {
    return end <= tokens_.size() && end - first <= kMostWordsInName &&
           tokens_[first].part == tokens_[end - 1].part;
  }

  [[nodiscard]] bool is_unknown(std::size_t at) const {
    return at < tokens_.size() && uses_[at] == Use::unknown;
  }

  void use(std::size_t first, std::size_t end, Use use) {
    for (std::size_t at = first; at < end; ++at) uses_[at] = use;
  }

  const PlaceRecord* place_between(std::size_t first, std::size_t end) {
    const auto [entry, is_new] = places_.try_emplace({first, end});
    if (is_new) entry->second = gazetteer_.place_called(loosened(key_of(between(first, end))));
    return entry->second;
  }

  /// Null unless exactly one town is a typo away.
  const PlaceRecord* mistyped_town(std::size_t first, std::size_t end) {
    const auto [entry, is_new] = mistyped_.try_emplace({first, end});
    if (!is_new) return entry->second;
    const std::string key = loosened(key_of(between(first, end)));
    const std::uint32_t letters = letters_of(key);
    int count = 0;
    for (const PlaceRecord& place : gazetteer_.places()) {
      if ((place.kinds & PlaceRecord::kTown) == 0 || std::popcount(place.letters ^ letters) > 2 ||
          typos_in(key, gazetteer_.text(place.loose_key)) != 1) {
        continue;
      }
      entry->second = ++count == 1 ? &place : nullptr;
    }
    return entry->second;
  }

  bool take_number_at(std::size_t at, Reading& reading) {
    HouseNumber number = house_number_at(between(at, at < first_ ? first_ : tokens_.size()));
    if (number.empty() || (at < first_ && at + number.length != first_)) return false;
    // "Landstrasse, 9490 Vaduz" has no house number.
    const bool may_be_postcode =
        at >= end_ && looks_like_postcode(tokens_[at]) &&
        (tokens_[at].part != tokens_[first_].part || place_between(at, at + 1) != nullptr);
    if (may_be_postcode) return false;
    use(at, at + number.length, Use::street);
    reading.number = std::move(number);
    return true;
  }

  /// It follows the street, or else it comes just before.
  void take_number(Reading& reading) {
    const bool has_label = end_ < tokens_.size() && is_listed(tokens_[end_].text, "nr no n nummer");
    if (take_number_at(end_ + (has_label ? 1 : 0), reading)) {
      if (has_label) uses_[end_] = Use::street;
      return;
    }
    for (std::size_t at = 0; at < first_; ++at) {
      const bool begins_part = at == 0 || tokens_[at - 1].part != tokens_[at].part;
      const bool is_near = tokens_[at].part == tokens_[first_].part || at == 0;
      if (begins_part && is_near && take_number_at(at, reading)) return;
    }
  }

  /// Returns the end of the longest place name that begins here; `first` if there is none.
  std::size_t take_place_at(std::size_t first, Reading& reading) {
    std::size_t end = first;
    while (is_unknown(end) && is_one_name(first, end + 1)) ++end;
    for (; end > first; --end) {
      const PlaceRecord* place = place_between(first, end);
      // The "in" before a street's name is no code of a country.
      if (place == nullptr || (end == first_ && tokens_[first].text.size() <= 2)) continue;
      const bool is_town = (place->kinds & PlaceRecord::kTown) != 0;
      if (is_town) reading.towns.push_back(place);
      if (!is_town && (place->kinds & PlaceRecord::kPostcode) != 0) {
        reading.postcode = gazetteer_.text(place->loose_key);
      }
      use(first, end, is_town ? Use::town : Use::other);
      break;
    }
    return end;
  }

  /// A part before the street that has unknown words names the recipient, even if it names a town.
  void take_places(Reading& reading) {
    for (std::size_t first = 0; first < tokens_.size();) {
      const Reading before = reading;
      std::size_t end = first;
      while (end < tokens_.size() && tokens_[end].part == tokens_[first].part) ++end;
      for (std::size_t at = first; at < end;) at = std::max(at + 1, take_place_at(at, reading));
      take_codes(first, end, reading);
      if (end <= first_ &&
          std::ranges::count(std::span(uses_).subspan(first, end - first), Use::unknown) > 0) {
        reading = before;
        std::ranges::replace(std::span(uses_).subspan(first, end - first), Use::town, Use::unknown);
      }
      first = end;
    }
  }

  /// Takes a postcode that the map lacks, and codes such as those of "FL-9490", "Buchs SG" and "in
  /// Vaduz".
  void take_codes(std::size_t first, std::size_t end, Reading& reading) {
    constexpr std::size_t kLongestPrefix = 3;
    for (std::size_t at = first; at < end; ++at) {
      const std::size_t length = tokens_[at].text.size();
      const bool follows_unknown = at > first && is_unknown(at - 1);
      if (looks_like_postcode(tokens_[at]) && uses_[at] != Use::street) {
        const bool has_prefix = follows_unknown && !tokens_[at - 1].is_number() &&
                                tokens_[at - 1].text.size() <= kLongestPrefix;
        if (has_prefix) uses_[at - 1] = Use::other;
        // The number of "Postfach 1234" is no postcode.
        if (!is_unknown(at) || (follows_unknown && !has_prefix)) continue;
        if (reading.postcode.empty()) reading.postcode = tokens_[at].text;
        uses_[at] = Use::other;
      } else if (is_unknown(at) && length <= 2 && !tokens_[at].is_number() && at > end_ &&
                 (uses_[at - 1] == Use::town || tokens_[at].text == "in")) {
        uses_[at] = Use::other;
      }
    }
  }

  void take_mistyped_town(Reading& reading) {
    for (std::size_t first = 0; first < tokens_.size() && reading.towns.empty(); ++first) {
      if (!is_unknown(first) ||
          (first > 0 && is_unknown(first - 1) && is_one_name(first - 1, first + 1)))
        continue;
      std::size_t end = first + 1;
      while (is_unknown(end) && is_one_name(first, end + 1)) ++end;
      if (const PlaceRecord* town = mistyped_town(first, end)) {
        reading.towns.push_back(town);
        reading.has_town_typo = true;
        use(first, end, Use::town);
      }
    }
  }

  void list_unknown_words(Reading& reading) const {
    std::set<int> parts_with_town;
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      if (uses_[at] == Use::town) parts_with_town.insert(tokens_[at].part);
    }
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      if (!is_unknown(at)) continue;
      const int part = tokens_[at].part;
      std::string& words = parts_with_town.contains(part) ? reading.unknown_at_town
                           : part == tokens_[first_].part ? reading.unknown_at_street
                                                          : reading.unknown_apart;
      words += (words.empty() ? "" : " ") + tokens_[at].text;
    }
  }

  std::optional<Reading> read() {
    uses_.assign(tokens_.size(), Use::unknown);
    use(first_, end_, Use::street);
    Reading reading{.street_key = key_of(between(first_, end_)), .street_words = end_ - first_};
    take_number(reading);
    take_places(reading);
    const int part = tokens_[first_].part;
    reading.is_cut_short =
        (first_ > 0 && is_unknown(first_ - 1) && tokens_[first_ - 1].part == part) ||
        (is_unknown(end_) && tokens_[end_].part == part);
    if (!reading.is_cut_short) take_mistyped_town(reading);
    list_unknown_words(reading);
    if (!reading.number.empty()) return reading;
    // Without a number, a town's name is no street, and a number elsewhere has another street.
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      if (is_unknown(at) && tokens_[at].is_number()) return std::nullopt;
    }
    if (place_between(first_, end_) != nullptr) return std::nullopt;
    return reading;
  }

  const Gazetteer& gazetteer_;
  std::vector<Token> tokens_;
  /// The tokens that the present reading takes for the street, and what it makes of each token.
  std::size_t first_ = 0;
  std::size_t end_ = 0;
  std::vector<Use> uses_;
  /// What is known of runs of tokens so far.
  std::map<std::pair<std::size_t, std::size_t>, const PlaceRecord*> places_;
  std::map<std::pair<std::size_t, std::size_t>, const PlaceRecord*> mistyped_;
};

}  // namespace

std::vector<Reading> readings_of(std::string_view address, const Gazetteer& gazetteer) {
  return AddressParser(address, gazetteer).readings();
}

}  // namespace parcelate::addresses
