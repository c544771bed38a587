#include "io/lists/read_lists.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "base/words.hpp"
#include "io/json/past.hpp"
#include "io/lists/listed_times.hpp"
#include "io/lists/name_index.hpp"
#include "io/lists/sequence.hpp"
#include "io/lists/stop_finder.hpp"
#include "io/sheet/cell/text.hpp"
#include "parcelate/error.hpp"
#include "problem/features.hpp"

namespace parcelate::lists {
namespace {

/// What one tab of a workbook could not hold went on to "Routes 2", which begins with the rest of a
/// route. No user's copy follows a tab that is so full.
void join_continued_tabs(std::vector<ListTab>& tabs) {
  constexpr int kLastLine = 1 << 20;
  for (std::size_t at = tabs.size(); at-- > 1;) {
    std::vector<ListRow>& rows = tabs[at - 1].rows;
    if (rows.empty() || rows.back().line < kLastLine || !tabs[at].has_vehicles) continue;
    rows.insert(rows.end(), tabs[at].rows.begin(), tabs[at].rows.end());
    tabs.erase(tabs.begin() + static_cast<std::ptrdiff_t>(at));
  }
}

struct ListedRoute {
  const ListTab* tab = nullptr;
  Route stops;
  std::vector<Step> times;
};

class ListReader {
 public:
  ListReader(const Problem& problem, std::vector<std::string>& warnings)
      : problem_(problem), warnings_(warnings), stops_(problem, warnings) {
    for (int vehicle = 0; vehicle < std::ssize(problem.fleet); ++vehicle) {
      names_.push_back(vehicle_id(problem, vehicle));
      vehicles_.add(names_.back(), vehicle);
    }
  }

  Plan read(const std::string& name, ListFile file) && {
    std::vector<ListTab>& tabs = file.tabs;
    take_past(name, file);
    join_continued_tabs(tabs);
    for (ListTab& tab : tabs) take_vehicle_from_name(tab);
    if (std::ranges::none_of(tabs, &ListTab::has_vehicles)) {
      throw InputError(name +
                       ": expected a plan's lists, with the columns Vehicle and Stop "
                       "(in a .csv file, vehicle and id)");
    }
    for (const ListTab& tab : tabs) {
      if (tab.has_vehicles) read_routes(tab);
    }
    assemble();
    return std::move(plan_);
  }

 private:
  void take_past(const std::string& name, const ListFile& file) {
    if (!file.past && std::ranges::any_of(file.tabs, &ListTab::shows_progress)) {
      throw InputError(name +
                       ": these lists were made during the day, and do not tell all that is "
                       "on board; give the plan as .json, or as its whole .xlsx file");
    }
    if (!file.past || file.past->empty()) return;
    Scanner in(TextDecoder(name + ", hidden sheet 'Past'", *file.past));
    JsonReader json(in, "the past of a plan", {});
    read_past(json, problem_, plan_);
  }

  /// A user may have given a vehicle a tab of its own.
  void take_vehicle_from_name(ListTab& tab) const {
    if (tab.has_vehicles || vehicles_.find({tab.tab}).empty()) return;
    tab.has_vehicles = true;
    for (ListRow& row : tab.rows) row.vehicle = {tab.tab};
  }

  /// A name that the fleet lacks gets a number beyond it.
  int vehicle_of_row(const ListTab& tab, const ListRow& row) {
    if (row.vehicle.text.empty()) return kNoVehicle;
    const std::vector<NameIndex::Match> matches = vehicles_.find(row.vehicle);
    const auto exact = std::ranges::find(matches, true, &NameIndex::Match::is_exact);
    if (exact != matches.end()) return exact->thing;
    if (matches.size() > 1) {
      throw InputError(fmt::format("{}: {} may be the vehicle {} or {}; type its name as text",
                                   tab.place_of(row), sheets::shown(row.vehicle.text),
                                   sheets::shown(names_[matches[0].thing]),
                                   sheets::shown(names_[matches[1].thing])));
    }
    if (!matches.empty()) return matches.front().thing;
    const auto vehicle = static_cast<int>(names_.size());
    names_.push_back(row.vehicle.text);
    vehicles_.add(row.vehicle.text, vehicle);
    return vehicle;
  }

  void read_routes(const ListTab& tab) {
    std::vector<Entry> entries;
    entries.reserve(tab.rows.size());
    for (const ListRow& row : tab.rows) entries.push_back({&row, vehicle_of_row(tab, row)});
    const std::vector<Rows> sequences = sequences_in(tab, entries, names_, warnings_);
    std::vector<Rows> others(names_.size());
    for (const auto& [row, vehicle, block] : entries) {
      const bool is_visit = row->is_order() || row->kind == ListRow::Kind::reload;
      if (!is_visit && vehicle != kNoVehicle) others[vehicle].push_back(row);
    }
    stops_.begin_tab();
    for (int vehicle = 0; vehicle < std::ssize(sequences); ++vehicle) {
      if (sequences[vehicle].empty() && others[vehicle].empty()) continue;
      keep(vehicle, route_of(tab, vehicle, sequences[vehicle], others[vehicle]));
    }
  }

  ListedRoute route_of(const ListTab& tab, int index, const Rows& visits, const Rows& others) {
    const Vehicle& vehicle = index < std::ssize(problem_.fleet) ? problem_.fleet[index] : like_all_;
    ListedRoute route{&tab};
    for (const ListRow* row : visits) {
      const std::optional<int> stop =
          row->is_order() ? stops_.stop_of(tab, *row) : stops_.depot_of(*row, vehicle);
      if (stop) {
        route.stops.push_back(*stop);
      } else if (row->id.text.empty()) {
        throw InputError(tab.place_of(*row) + ": this reload needs the id of its depot");
      } else {
        add_unknown(fmt::format("{} {}", row->is_order() ? "stop" : "depot", row->id.text));
      }
    }
    if (!is_plain_ && !plan_.past && !visits.empty() && route.stops.size() == visits.size()) {
      route.times = listed_times(vehicle, route.stops, visits, others);
    }
    return route;
  }

  void add_unknown(std::string name) {
    if (unknown_.insert(name).second) plan_.unknown.push_back(std::move(name));
  }

  /// Nothing tells which of two tabs is the later one, so they must agree.
  void keep(int vehicle, ListedRoute route) {
    const auto known = routes_.find(vehicle);
    if (known == routes_.end()) {
      routes_.emplace(vehicle, std::move(route));
    } else if (known->second.stops != route.stops) {
      throw InputError(fmt::format(
          "{}: vehicle {} has another route here than in the tab {}; delete or hide the tab that "
          "is out of date",
          route.tab->name, sheets::shown(names_[vehicle]), sheets::shown(known->second.tab->tab)));
    }
  }

  /// Where the problem lists no fleet, any name will do, and numbers give the routes' order.
  [[nodiscard]] std::vector<int> vehicles_in_order() const {
    std::vector<int> order;
    for (const auto& [vehicle, route] : routes_) {
      // A vehicle that has left is in use, even if it has served nothing.
      if (serves_a_stop(problem_, route.stops) || plan_.past) order.push_back(vehicle);
    }
    if (!problem_.fleet.empty()) return order;
    std::ranges::stable_sort(order, {}, [this](int vehicle) {
      const double number = to_number(names_[vehicle]).value_or(kNoLimit);
      return std::isnan(number) ? kNoLimit : number;
    });
    return order;
  }

  /// A past tells like vehicles apart by the numbers of their routes.
  void add_empty_routes_before(int vehicle) {
    const std::size_t number = VehicleNames(problem_).find(names_[vehicle]).value_or(0);
    plan_.routes.resize(std::max(plan_.routes.size(), number));
    plan_.stated_times.resize(plan_.routes.size());
  }

  void assemble() {
    std::vector<bool> is_served(problem_.stops.size());
    for (const int vehicle : vehicles_in_order()) {
      ListedRoute& route = routes_.at(vehicle);
      if (!problem_.fleet.empty() && vehicle >= std::ssize(problem_.fleet)) {
        add_unknown("vehicle " + names_[vehicle]);
        continue;
      }
      for (const int stop : route.stops) is_served[stop] = true;
      if (!problem_.fleet.empty()) plan_.vehicles.push_back(vehicle);
      if (problem_.fleet.empty() && plan_.past) add_empty_routes_before(vehicle);
      plan_.routes.push_back(std::move(route.stops));
      plan_.stated_times.push_back(std::move(route.times));
    }
    if (std::ranges::all_of(plan_.stated_times, &std::vector<Step>::empty)) {
      plan_.stated_times.clear();
    }
    for (int stop = problem_.depots; stop < std::ssize(is_served); ++stop) {
      if (!is_served[stop]) plan_.unserved.push_back(stop);
    }
  }

  const Problem& problem_;
  std::vector<std::string>& warnings_;
  StopFinder stops_;
  bool is_plain_ = is_plain(problem_);
  Vehicle like_all_ = plain_vehicle(problem_);
  /// Those of the fleet, and then any others that the lists have.
  std::vector<std::string> names_;
  NameIndex vehicles_;
  std::map<int, ListedRoute> routes_;
  std::set<std::string> unknown_;
  Plan plan_;
};

}  // namespace

Plan read_lists(const Problem& problem, const std::string& name, std::string_view bytes,
                std::vector<std::string>& warnings) {
  constexpr std::size_t kMostWarnings = 20;
  Plan plan = ListReader(problem, warnings).read(name, read_list_file(name, bytes));
  if (warnings.size() > kMostWarnings) {
    const std::size_t more = warnings.size() - kMostWarnings + 1;
    warnings.resize(kMostWarnings);
    warnings.back() = fmt::format("{}: and {} more such rows", name, more);
  }
  return plan;
}

}  // namespace parcelate::lists
