#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "check/past/history.hpp"

namespace parcelate::replan {

/// In place of an index into the stops of the rest of the day.
inline constexpr int kNotInTheRest = -1;

/// Where a stop's goods come from in the rest of the day.
enum class Supply : std::uint8_t {
  left_out,  ///< the stop is no part of it
  usual,     ///< from a depot or a pickup, if it has any
  on_board,  ///< until the vehicle next reloads
  riding,    ///< on board for as long as it takes
  stranded,  ///< from a vehicle that is out of service
  none,      ///< a wrong plan serves it without them
};

/// By where the goods are, for a stop that is still to be served.
Supply supply_of(const History& history, int stop);

/// What the rest of the day is about.
struct Scope {
  /// For each stop. Goods that are on board, but have another supply, just take up room.
  std::vector<Supply> supplies;
  /// For each vehicle, whether it can be given nothing. Its own goods must be left out.
  std::vector<bool> halted;
  /// By stop, in place of `StopDetails::only_vehicles`.
  std::map<int, std::vector<int>> only_vehicles;
};

/// A stop or a reload that a vehicle has ahead, or else the collection of a stop's goods.
struct Errand {
  int stop = 0;
  bool collects = false;
};

using Errands = std::vector<Errand>;

/// An ordinary problem for all that has not begun, with the same vehicles and depots.
///
/// A vehicle that has left starts at a stand of its own, with what remains of its limits. Its
/// locked steps are markers, which keep it in use and pick up what takes room until its next
/// reload. Goods that ride are a shipment from another marker, and stranded goods are a shipment
/// from the place where their vehicle stands.
class RestOfDay {
 public:
  /// The history must outlive this.
  RestOfDay(const History& history, Scope scope);

  [[nodiscard]] const History& history() const { return history_; }
  [[nodiscard]] const Scope& scope() const { return scope_; }
  [[nodiscard]] const Problem& problem() const { return rest_; }

  /// The stop or depot of the whole problem at whose place one of the rest lies.
  [[nodiscard]] int place_of(int index) const { return places_[index]; }
  /// The stop of the whole problem that it serves, or whose goods it picks up; else its place.
  [[nodiscard]] int subject_of(int index) const { return subjects_[index]; }
  /// Its index in the rest, or `kNotInTheRest`.
  [[nodiscard]] int index_of(int stop) const { return indices_[stop]; }
  [[nodiscard]] bool is_collection(int index) const;

  /// A vehicle's route in the rest. What has no place there is passed over.
  [[nodiscard]] Route route_of(int vehicle, const Errands& errands) const;
  [[nodiscard]] Errands errands_of(const Route& route) const;
  /// Turns the stated times of a whole day into those of such a route.
  [[nodiscard]] std::vector<Step> times_of(int vehicle, const Route& route,
                                           std::span<const Step> whole_day) const;
  /// The vehicle's past, followed by these steps of the rest.
  [[nodiscard]] std::vector<Step> joined(int vehicle, std::span<const Step> steps) const;

 private:
  class Builder;

  [[nodiscard]] std::vector<Step> in_the_whole_day(int vehicle, std::span<const Step> steps) const;

  const History& history_;
  Scope scope_;
  Problem rest_;
  std::vector<int> places_;
  std::vector<int> subjects_;
  std::vector<int> indices_;
  /// For each stop whose goods ride or are stranded, where the rest picks them up.
  std::map<int, int> pickups_;
  /// For each vehicle, what it carries all day and does not deliver.
  std::vector<std::vector<double>> ballast_;
};

/// Gives `rest` the travel of `whole`. Each of its stops and depots lies at one of `places`.
void copy_travel(const Problem& whole, const std::vector<int>& places, Problem& rest);

/// The stated times of a whole day that follow those of these steps, without starts and visits.
std::vector<Step> steps_after(std::span<const Step> past, std::span<const Step> whole_day);

}  // namespace parcelate::replan
