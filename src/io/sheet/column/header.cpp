#include "io/sheet/column/header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <tuple>
#include <utility>

#include "io/sheet/cell/text.hpp"
#include "io/sheet/column/cells.hpp"
#include "parcelate/error.hpp"

namespace parcelate::sheets {
namespace {

constexpr int kMostTitleRows = 50;
constexpr int kMostHeaders = 1000;

/// A choice's column takes its field, which the columns that merely bear its name then lose.
void apply_choices(Column& column, const Choices& choices, const Vocabulary& vocabulary) {
  for (const Choice& choice : choices.of(vocabulary)) {
    const Heading& chosen = choice.heading;
    if (choice.names(column.header) && chosen.field != Field::none) {
      const bool is_a_name =
          column.field == Field::id || column.field == Field::name || column.field == Field::type;
      column.doubles_as_skills = chosen.field == Field::skills && is_a_name;
      if (column.doubles_as_skills) continue;
      const Unit own = unit_in(Terms(column.header), chosen.field, vocabulary);
      static_cast<Heading&>(column) = chosen;
      if (chosen.unit.size == 0 && own.measure != Measure::none) column.unit = own;
      column.repeat = choice.repeat;
    } else if (choice.displaces(column)) {
      // A load that gives way to another may still be a limit.
      const bool is_doubtful = holds_loads(column.field) && !choice.header.empty();
      column.missed = column.field;
      column.field = is_doubtful ? Field::none : Field::note;
    }
  }
}

/// The first that the cells bear out. A listed name needs no proof, but gives way to a reading that
/// has some: "Time (min)" above 10 and 15 is no window.
std::optional<Heading> proven_reading(const std::vector<Heading>& readings, const Cells& cells) {
  for (const Heading& reading : readings) {
    if (cells.bear_out(reading)) return reading;
  }
  if (readings.empty() || readings[0].claim != Claim::name) return std::nullopt;
  return readings[0];
}

void confirm_by_cells(Column& column, const Layout& layout, const Vocabulary& vocabulary) {
  const std::vector<Heading> readings = readings_of(column.header, vocabulary);
  if (readings.size() == 1 && readings[0].claim == Claim::name) {
    static_cast<Heading&>(column) = readings[0];
    return;
  }
  const Cells cells(layout, column);
  std::optional<Heading> proven = proven_reading(readings, cells);
  if (!proven && vocabulary.load == Field::demand && cells.are_roles() &&
      !Terms(column.header).has(word::remark | word::zone | word::pickup | word::delivery)) {
    proven = Heading{.field = Field::role, .claim = Claim::pattern};
  }
  const Heading first = readings.empty() ? Heading{} : readings[0];
  static_cast<Heading&>(column) = proven.value_or(Heading{.claim = first.claim});
  column.missed = proven ? Field::none : first.field;
}

void require_choices_found(const Layout& layout, const Vocabulary& vocabulary,
                           const Choices& choices) {
  for (const Choice& choice : choices.of(vocabulary)) {
    if (choice.heading.field == Field::none) {
      std::string labels;
      for (const FieldNames& names : vocabulary.fields) {
        if (names.field != Field::note)
          labels.append(vocabulary.prefix).append(names.label) += ", ";
      }
      throw InputError(fmt::format("--column: {} is no field; the fields are {}{}note",
                                   shown(choice.field), labels, vocabulary.prefix));
    }
    const auto is_it = [&](const Column& column) {
      return choice.names(column.header) &&
             (column.field == choice.heading.field || column.doubles_as_skills);
    };
    if (!choice.header.empty() && std::ranges::none_of(layout.header.columns, is_it)) {
      throw InputError(fmt::format("{}: --column {} needs a column {} of its own, among {}",
                                   layout.sheet->name, choice.field, shown(choice.header),
                                   list_headers(layout.header)));
    }
  }
}

bool compete(const Column& one, const Column& other) {
  if (one.field != other.field || one.number != other.number) return false;
  if (holds_loads(one.field)) {
    return one.unit.measure == other.unit.measure && one.topic == other.topic &&
           one.repeat == other.repeat;
  }
  return one.field != Field::none && one.field != Field::note && one.field != Field::skills &&
         one.field != Field::address;
}

void drop_weaker(Column& one, Column& other, const Sheet& sheet, const Vocabulary& vocabulary) {
  const bool is_text = one.field == Field::id || one.field == Field::name;
  // These may yet turn out to be remarks. The one that loses draws a warning if it is not.
  const bool may_be_text = is_text || tells_who_serves(one.field);
  if (!may_be_text && one.claim == other.claim && one.claim != Claim::pattern) {
    const std::string_view label = label_of(one.field, vocabulary);
    throw InputError(fmt::format(
        "{}: columns {} ({}) and {} ({}) could both be '{}'; choose with --column {}{}=HEADER",
        sheet.name, column_letters(one.index), shown(one.header), column_letters(other.index),
        shown(other.header), label, vocabulary.prefix, label));
  }
  const bool first_wins = std::tie(one.claim, one.rank) <= std::tie(other.claim, other.rank);
  Column& loser = first_wins ? other : one;
  loser.missed = std::exchange(loser.field, Field::none);
}

/// A "Ready time" opens the window, unless another column does: then it tells when the goods are.
void reread_ready_time(Header& header) {
  const auto opens = [&header](bool is_ready) {
    return std::ranges::find_if(header.columns, [is_ready](const Column& column) {
      return column.field == Field::opens && column.number == 1 &&
             (column.claim != Claim::chosen && Terms(column.header).has(word::ready)) == is_ready;
    });
  };
  const auto ready = opens(true);
  const auto none = header.columns.end();
  if (ready == none || opens(false) == none || header.declined.contains(Field::release)) return;
  if (header.find(Field::release) == nullptr) ready->field = Field::release;
}

/// A row of data may have words such as "latitude" in it, but hardly as the whole of two cells.
bool names_coordinates(const Header& header) {
  Header named;
  std::ranges::copy_if(header.columns, std::back_inserter(named.columns),
                       [](const Column& column) { return column.claim != Claim::pattern; });
  return named.has_coordinates();
}

bool has_figures(const Header& header) {
  const auto figures = std::ranges::count_if(header.columns, [](const Column& column) {
    return std::ranges::any_of(column.header, is_digit) &&
           std::ranges::none_of(plain(column.header), is_lower);
  });
  return 2 * figures >= header.known();
}

}  // namespace

const Column* Header::find(Field field, int number) const {
  const auto found = std::ranges::find_if(columns, [=](const Column& column) {
    return column.field == field && column.number == number;
  });
  return found == columns.end() ? nullptr : &*found;
}

std::vector<const Column*> Header::all(Field field) const {
  std::vector<const Column*> found;
  for (const Column& column : columns) {
    if (column.field == field) found.push_back(&column);
  }
  return found;
}

int Header::known() const {
  return static_cast<int>(columns.size() - all(Field::none).size());
}

bool Header::has_coordinates() const {
  const auto has = [this](Field field) { return find(field) != nullptr; };
  return has(Field::position) || (has(Field::latitude) && has(Field::longitude)) ||
         has(Field::pickup_position) ||
         (has(Field::pickup_latitude) && has(Field::pickup_longitude));
}

Header find_header(const Sheet& sheet, const Vocabulary& vocabulary, const Choices& choices) {
  Header best;
  for (int row = 0; row < std::min(sheet.rows(), kMostTitleRows); ++row) {
    Header header{.row = row};
    header.columns.reserve(std::min(sheet.width(row), kMostHeaders));
    for (int index = 0; index < std::min(sheet.width(row), kMostHeaders); ++index) {
      const std::string_view text = sheet.cell(row, index).text;
      header.columns.push_back({heading_of(text, vocabulary), index, std::string(text)});
      apply_choices(header.columns.back(), choices, vocabulary);
    }
    // Words such as "Van" and "8 pallets" are known too, but a header has no bare figures.
    if (row == 0 ||
        (header.known() > best.known() && (!has_figures(header) || names_coordinates(header)))) {
      best = std::move(header);
    }
    // A fuller header further down must not turn the rows above it into a title.
    if (names_coordinates(best)) break;
  }
  return best;
}

Sheet split_at_best_delimiter(const std::string& name, std::string_view text,
                              const Vocabulary& vocabulary, const Choices& choices,
                              bool only_start) {
  constexpr std::size_t kSample = 1U << 15U;
  const std::size_t hint = plain(text.substr(0, 8)).find("sep=");
  if (hint <= 1 && text.find('=') + 1 < text.size()) {
    return split_csv(name, text, text[text.find('=') + 1], only_start);
  }
  const std::string_view sample = text.substr(0, kSample);
  std::string delimiters = ",;\t|";
  std::erase_if(delimiters,
                [sample](char it) { return it != ',' && sample.find(it) == std::string::npos; });
  if (delimiters.size() == 1) return split_csv(name, text, ',', only_start);
  char best = ',';
  std::tuple<bool, int, std::size_t> best_score;
  for (const char delimiter : delimiters) {
    const Header header =
        find_header(split_csv(name, sample, delimiter, true), vocabulary, choices);
    // A long list in one cell may have more known words than the header has columns.
    const std::tuple score(names_coordinates(header), header.known(), header.columns.size());
    if (score <= best_score) continue;
    best_score = score;
    best = delimiter;
  }
  return split_csv(name, text, best, only_start);
}

void settle_columns(Layout& layout, const Vocabulary& vocabulary, const Choices& choices) {
  Header& header = layout.header;
  const Sheet& sheet = *layout.sheet;
  for (const Choice& choice : choices.of(vocabulary)) {
    if (choice.header.empty()) header.declined.insert(choice.heading.field);
  }
  for (Column& column : header.columns) {
    confirm_by_cells(column, layout, vocabulary);
    apply_choices(column, choices, vocabulary);
    if (column.doubles_as_skills && Cells(layout, column).are_ticks()) {
      column.field = Field::none;
      apply_choices(column, choices, vocabulary);
    }
    column.topic = Terms(column.header).topic();
    column.skill = column.header;
    if (column.field != Field::skills) continue;
    // Under "Skills", a 1 is the number of a skill.
    const Cells cells(layout, column);
    column.holds_ticks = cells.are_ticks() && (!cells.are_numbers() || !column.topic.empty());
  }
  require_choices_found(layout, vocabulary, choices);
  if (&vocabulary == &order_vocabulary()) reread_ready_time(header);
  for (auto one = header.columns.begin(); one != header.columns.end(); ++one) {
    for (auto other = one + 1; other != header.columns.end(); ++other) {
      if (compete(*one, *other)) drop_weaker(*one, *other, sheet, vocabulary);
    }
  }
}

std::string list_headers(const Header& header) {
  constexpr int kMostListed = 20;
  std::string list;
  for (const Column& column : header.columns) {
    if (column.index == kMostListed) return list + ", ...";
    if (!column.header.empty()) list.append(list.empty() ? "" : ", ").append(shown(column.header));
  }
  return list;
}

}  // namespace parcelate::sheets
