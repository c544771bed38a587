#include "rules/who/skills.hpp"

#include <map>
#include <numeric>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "problem/features.hpp"

namespace parcelate {
namespace {

template <class Value>
std::vector<Value> as_set(std::vector<Value> values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

/// Finds the types for each stop, once for all stops that ask the same.
class TypeLister {
 public:
  TypeLister(const Source& source, const std::vector<Skills::PerType>& types)
      : source_(source), types_(types), everyone_(types.size()) {
    std::iota(everyone_.begin(), everyone_.end(), 0);
    for (const int type : everyone_) {
      for (const std::string& skill : types[type].skills) with_skill_[skill].push_back(type);
      for (const int stop : types[type].allowed_by) named_by_[stop].push_back(type);
      if (!types[type].allowed_stops) continue;
      listed_by_.resize(source.problem.stops.size());
      for (const int index : *types[type].allowed_stops) listed_by_[index].push_back(type);
    }
  }

  Skills list() && {
    Skills skills{.list_of = std::vector<int>(source_.numbering.nodes()), .type_lists = {{}}};
    std::map<Request, int> known;
    for (int stop = 1; stop <= source_.numbering.stops(); ++stop) {
      const int index = source_.numbering.index_of(stop);
      const StopDetails& details = details_of(source_.problem, index);
      std::optional<Types> named;
      if (details.only_vehicles) named = std::move(named_by_[stop]);
      if (!is_placed(source_.problem, index)) named = Types();
      if (details.skills.empty() && listed_by_.empty() && !named) continue;
      const auto [entry, is_new] = known.try_emplace(
          {as_set(details.skills), listed_by_.empty() ? Types() : listed_by_[index], named});
      if (is_new) entry->second = add_list(entry->first, skills);
      skills.list_of[stop] = entry->second;
    }
    return skills.type_lists.size() > 1 ? skills : Skills();
  }

 private:
  using Types = std::vector<int>;
  /// A stop's skills, the types that list it, and those that it lists.
  using Request = std::tuple<std::vector<std::string>, Types, std::optional<Types>>;

  int add_list(const Request& request, Skills& skills) {
    const std::vector<std::string>& needed = std::get<0>(request);
    const Types& listing = std::get<1>(request);
    const std::optional<Types>& named = std::get<2>(request);
    const Types* fewest = named ? &*named : &everyone_;
    for (const std::string& skill : needed) {
      if (const Types& able = with_skill_[skill]; able.size() < fewest->size()) fewest = &able;
    }
    Types list = *fewest;
    std::erase_if(list, [&](int type) {
      return !std::ranges::includes(types_[type].skills, needed) ||
             (types_[type].allowed_stops && !std::ranges::binary_search(listing, type)) ||
             (named && !std::ranges::binary_search(*named, type));
    });
    if (list.size() == everyone_.size()) return 0;
    skills.type_lists.push_back(std::move(list));
    return static_cast<int>(skills.type_lists.size()) - 1;
  }

  const Source& source_;
  const std::vector<Skills::PerType>& types_;
  Types everyone_;
  std::map<std::string, Types> with_skill_;
  /// By index into the problem's stops; empty if no vehicle lists its stops.
  std::vector<Types> listed_by_;
  /// By node.
  std::unordered_map<int, Types> named_by_;
};

}  // namespace

Skills::PerType Skills::compile(const Source& source, const Vehicle& vehicle) {
  PerType type{.skills = as_set(vehicle.skills),
               .allowed_by = source.mentions_of(vehicle).allowed_by};
  if (vehicle.allowed_stops) type.allowed_stops = as_set(*vehicle.allowed_stops);
  return type;
}

Skills Skills::build(const Source& source, const std::vector<PerType>& types) {
  return TypeLister(source, types).list();
}

Skills Skills::cut(const Cut& cut) const {
  if (!used() && cut.stretches.empty()) return {};
  Skills own{.types = static_cast<int>(cut.types.size())};
  for (int node = 0; node < std::ssize(cut.nodes); ++node) {
    const Stretch* stretch = cut.stretch_at(node);
    for (const int type : cut.types) {
      const auto may_serve = [&](int stop) { return allows(type, stop); };
      const bool allowed = stretch == nullptr
                               ? may_serve(cut.nodes[node])
                               : cut.drive_alike(type, stretch->route->type) &&
                                     std::ranges::all_of(stretch->stops(), may_serve);
      own.table.push_back(allowed ? 1 : 0);
    }
  }
  return std::ranges::count(own.table, 0) > 0 ? own : Skills();
}

}  // namespace parcelate
