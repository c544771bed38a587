// Names all of the public interface, so that this stops compiling if any of it goes or changes its
// type. Lines may be added here, but not changed: programs rely on them.
#include <array>
#include <parcelate/parcelate.hpp>
#include <stdexcept>
#include <type_traits>

namespace parcelate::surface {

using Amounts = std::vector<double>;
using Indices = std::vector<int>;
using Texts = std::vector<std::string>;
using Windows = std::vector<TimeWindow>;
using Notify = std::function<void(const std::string&)>;
using Path = std::filesystem::path;
template <class Value>
using Maybe = std::optional<Value>;

template <class Type, auto... Members>
constexpr bool kAre = ([]<class Actual, class Owner>(Actual Owner::*) {
  return std::is_same_v<Actual, Type>;
}(Members) && ...);

static_assert(kAre<double, &Point::x, &Point::y>);

static_assert(kAre<double, &TimeWindow::earliest, &TimeWindow::latest>);

static_assert(kAre<Point, &Stop::position>);
static_assert(kAre<double, &Stop::demand, &Stop::service>);
static_assert(kAre<TimeWindow, &Stop::window>);

static_assert(kAre<std::string, &StopDetails::id, &StopDetails::description>);
static_assert(kAre<Texts, &StopDetails::notes, &StopDetails::skills>);
static_assert(kAre<Maybe<int>, &StopDetails::location>);
static_assert(kAre<Amounts, &StopDetails::demand, &StopDetails::pickup>);
static_assert(kAre<Windows, &StopDetails::windows>);
static_assert(kAre<double, &StopDetails::setup, &StopDetails::prize>);
static_assert(kAre<std::map<std::string, double>, &StopDetails::setup_per_type,
                   &StopDetails::service_per_type>);
static_assert(kAre<int, &StopDetails::priority>);

static_assert(kAre<int, &Shipment::pickup, &Shipment::delivery>);
static_assert(kAre<Amounts, &Shipment::amount>);

static_assert(kAre<std::string, &Break::id, &Break::description>);
static_assert(kAre<Windows, &Break::windows>);
static_assert(kAre<double, &Break::duration>);
static_assert(kAre<Amounts, &Break::max_load>);

static_assert(kAre<double, &Rates::fixed, &Rates::per_distance, &Rates::per_travel_time,
                   &Rates::per_service_time>);

static_assert(kAre<std::string, &Vehicle::id, &Vehicle::description, &Vehicle::type>);
static_assert(kAre<Maybe<int>, &Vehicle::start, &Vehicle::end, &Vehicle::max_stops>);
static_assert(kAre<TimeWindow, &Vehicle::shift>);
static_assert(kAre<Amounts, &Vehicle::capacity>);
static_assert(kAre<Texts, &Vehicle::skills>);
static_assert(kAre<Maybe<Indices>, &Vehicle::allowed_stops>);
static_assert(kAre<int, &Vehicle::profile, &Vehicle::locked>);
static_assert(kAre<double, &Vehicle::speed_factor, &Vehicle::max_travel_time,
                   &Vehicle::max_distance, &Vehicle::max_working_time>);
static_assert(kAre<Rates, &Vehicle::rates>);
static_assert(kAre<std::vector<Break>, &Vehicle::breaks>);
static_assert(kAre<Indices, &Vehicle::steps>);

static_assert(kAre<std::string, &Profile::name>);
static_assert(kAre<int, &Profile::locations>);
static_assert(kAre<Amounts, &Profile::durations, &Profile::distances, &Profile::costs>);

static_assert(kAre<double, &Geography::speed, &Geography::detour>);

static_assert(kAre<std::string, &Problem::name>);
static_assert(kAre<std::vector<Stop>, &Problem::stops>);
static_assert(kAre<Amounts, &Problem::matrix>);
static_assert(kAre<bool, &Problem::has_positions, &Problem::optional_stops>);
static_assert(kAre<double, &Problem::capacity>);
static_assert(kAre<Maybe<int>, &Problem::vehicles>);
static_assert(kAre<Rounding, &Problem::round>);
static_assert(kAre<int, &Problem::depots>);
static_assert(kAre<std::vector<StopDetails>, &Problem::details>);
static_assert(kAre<Texts, &Problem::note_headers, &Problem::load_names, &Problem::warnings>);
static_assert(kAre<std::vector<Shipment>, &Problem::shipments>);
static_assert(kAre<std::vector<Vehicle>, &Problem::fleet>);
static_assert(kAre<std::vector<Profile>, &Problem::profiles>);
static_assert(kAre<Maybe<Geography>, &Problem::geography>);
static_assert(kAre<std::shared_ptr<Roads>, &Problem::roads>);

static_assert(kAre<std::string, &Phase::name>);
static_assert(kAre<double, &Phase::seconds>);
static_assert(kAre<Maybe<double>, &Phase::cost>);

static_assert(kAre<double, &Progress::seconds, &Progress::cost>);
static_assert(kAre<std::int64_t, &Progress::iterations>);
static_assert(kAre<int, &Progress::routes, &Progress::unserved>);

static_assert(kAre<Reason::Kind, &Reason::kind>);
static_assert(kAre<std::string, &Reason::message>);

static_assert(kAre<std::vector<Route>, &Plan::routes>);
static_assert(kAre<Indices, &Plan::unserved, &Plan::vehicles>);
static_assert(kAre<Maybe<double>, &Plan::cost>);
static_assert(kAre<std::vector<Phase>, &Plan::phases>);
static_assert(kAre<std::int64_t, &Plan::iterations>);
static_assert(kAre<std::vector<Reason>, &Plan::reasons>);
static_assert(kAre<std::vector<Progress>, &Plan::trace>);
static_assert(kAre<Texts, &Plan::unknown>);

static_assert(kAre<Step::Kind, &Step::kind>);
static_assert(kAre<int, &Step::index>);
static_assert(kAre<double, &Step::arrival, &Step::wait, &Step::setup, &Step::service,
                   &Step::departure, &Step::travel_time, &Step::distance>);
static_assert(kAre<Amounts, &Step::load>);

static_assert(kAre<std::vector<Step>, &Timetable::steps>);
static_assert(kAre<double, &Timetable::cost>);

static_assert(kAre<Violation::Kind, &Violation::kind>);
static_assert(kAre<Maybe<int>, &Violation::route, &Violation::stop>);
static_assert(kAre<std::string, &Violation::message>);

static_assert(kAre<double, &Verdict::cost>);
static_assert(kAre<std::vector<Violation>, &Verdict::violations>);

static_assert(kAre<int, &Clusters::count>);
static_assert(kAre<Indices, &Clusters::cluster_of>);
static_assert(kAre<std::vector<float>, &Clusters::memberships>);

static_assert(kAre<Metric, &Parameters::metric, &Parameters::neighbour_metric>);
static_assert(
    kAre<double, &Parameters::angle_weight, &Parameters::fuzziness, &Parameters::fuzzy_tolerance,
         &Parameters::routing_share, &Parameters::membership_limit>);
static_assert(kAre<Clustering, &Parameters::method>);
static_assert(kAre<Linkage, &Parameters::linkage>);
static_assert(kAre<std::variant<ClusterRule, int>, &Parameters::clusters>);
static_assert(kAre<Maybe<int>, &Parameters::cluster_size>);
static_assert(kAre<Maybe<std::int64_t>, &Parameters::patience>);
static_assert(kAre<bool, &Parameters::improve>);
static_assert(kAre<int, &Parameters::near_clusters, &Parameters::near_stops>);
static_assert(kAre<Descent, &Parameters::descent>);

static_assert(kAre<Maybe<double>, &Options::time_limit>);
static_assert(kAre<Maybe<std::int64_t>, &Options::iterations>);
static_assert(kAre<Maybe<int>, &Options::threads>);
static_assert(kAre<std::uint64_t, &Options::seed>);
static_assert(kAre<Preset, &Options::preset>);
static_assert(kAre<Parameters, &Options::parameters>);
static_assert(kAre<Objective, &Options::objective>);
static_assert(kAre<Maybe<Plan>, &Options::initial>);
static_assert(kAre<routers::Router, &Options::router>);
static_assert(kAre<Maybe<std::chrono::steady_clock::time_point>, &Options::started>);
static_assert(kAre<const std::atomic<bool>*, &Options::interrupt>);
static_assert(kAre<std::function<void(const Progress&)>, &Options::on_progress>);
static_assert(kAre<Notify, &Options::on_notice>);

static_assert(kAre<Maybe<Rounding>, &ReadOptions::round>);
static_assert(kAre<Maybe<double>, &ReadOptions::speed>);
static_assert(kAre<Maybe<std::string>, &ReadOptions::osrm>);
static_assert(kAre<Maybe<Point>, &ReadOptions::depot>);
static_assert(kAre<Maybe<int>, &ReadOptions::vehicles>);
static_assert(kAre<Amounts, &ReadOptions::capacity>);
static_assert(kAre<Maybe<TimeWindow>, &ReadOptions::shift>);
static_assert(kAre<Maybe<Path>, &ReadOptions::fleet>);
static_assert(kAre<std::map<std::string, std::string>, &ReadOptions::columns>);
static_assert(kAre<Notify, &ReadOptions::on_notice>);
static_assert(kAre<bool, &ReadOptions::strict>);
static_assert(kAre<Maybe<double>, &ReadOptions::detour>);
static_assert(kAre<Maybe<std::string>, &ReadOptions::tab, &ReadOptions::fleet_tab>);
static_assert(kAre<std::vector<std::pair<std::string, std::string>>, &ReadOptions::more_columns>);

static_assert(kAre<const std::atomic<bool>*, &RoadOptions::interrupt>);
static_assert(
    kAre<std::function<void(std::int64_t done, std::int64_t total)>, &RoadOptions::on_progress>);
static_assert(kAre<Notify, &RoadOptions::on_notice>);

static_assert(kAre<Problem, &routers::Subproblem::problem>);
static_assert(kAre<std::vector<Route>, &routers::Subproblem::routes>);
static_assert(kAre<Indices, &routers::Subproblem::indices>);
static_assert(kAre<Maybe<double>, &routers::Subproblem::time_limit>);
static_assert(
    kAre<Maybe<std::int64_t>, &routers::Subproblem::iterations, &routers::Subproblem::patience>);
static_assert(kAre<int, &routers::Subproblem::seed>);

static_assert(std::is_same_v<Route, Indices> && kNoLimit > 1e300);
static_assert(
    std::is_same_v<routers::Router, std::function<std::vector<Route>(const routers::Subproblem&)>>);
static_assert(std::is_base_of_v<std::runtime_error, InputError> &&
              std::is_base_of_v<std::runtime_error, RoadError> &&
              std::is_base_of_v<std::runtime_error, RouterError>);

[[maybe_unused]] constexpr std::array kReasonKinds{
    Reason::Kind::no_vehicle,  Reason::Kind::skills,      Reason::Kind::too_large,
    Reason::Kind::unreachable, Reason::Kind::window,      Reason::Kind::too_far,
    Reason::Kind::crowded_out, Reason::Kind::not_worth_it};
[[maybe_unused]] constexpr std::array kStepKinds{Step::Kind::start, Step::Kind::stop,
                                                 Step::Kind::rest, Step::Kind::end};
[[maybe_unused]] constexpr std::array kViolationKinds{
    Violation::Kind::unknown_stop, Violation::Kind::repeated_stop, Violation::Kind::unserved_stop,
    Violation::Kind::capacity,     Violation::Kind::late,          Violation::Kind::fleet,
    Violation::Kind::cost,         Violation::Kind::skills,        Violation::Kind::shipment,
    Violation::Kind::limit,        Violation::Kind::rest,          Violation::Kind::locked,
    Violation::Kind::unreachable};
[[maybe_unused]] constexpr std::array kRoundings{Rounding::dimacs, Rounding::nearest,
                                                 Rounding::exact, Rounding::none};
[[maybe_unused]] constexpr std::array kPresets{Preset::standard, Preset::paper};
[[maybe_unused]] constexpr std::array kObjectives{Objective::distance, Objective::vehicles};
[[maybe_unused]] constexpr std::array kMetrics{Metric::std, Metric::travel};
[[maybe_unused]] constexpr std::array kClusterings{Clustering::kmedoids, Clustering::fuzzy,
                                                   Clustering::agglomerative};
[[maybe_unused]] constexpr std::array kLinkages{Linkage::single, Linkage::complete,
                                                Linkage::average};
[[maybe_unused]] constexpr std::array kDescents{Descent::first, Descent::steepest};
[[maybe_unused]] constexpr std::array kClusterRules{ClusterRule::solver, ClusterRule::fleet};

// Trips, and time and its price.
static_assert(kAre<double, &StopDetails::release, &StopDetails::due, &StopDetails::per_late_time,
                   &Shipment::max_ride_time, &Rates::per_working_time, &Rates::per_overtime>);
static_assert(kAre<Maybe<int>, &StopDetails::depot, &ReadOptions::trips>);
static_assert(
    kAre<bool, &Break::skip_if_done, &Vehicle::deliveries_first, &Vehicle::needs_delivery>);
static_assert(kAre<double, &DrivingBreak::after, &DrivingBreak::duration, &DrivingBreak::driven>);
static_assert(kAre<int, &Vehicle::max_trips>);
static_assert(kAre<double, &Vehicle::reload_time, &Vehicle::regular_time>);
static_assert(kAre<Indices, &Vehicle::reload_at>);
static_assert(kAre<DrivingBreak, &Vehicle::driving_break>);
static_assert(kAre<double, &Traffic::start, &Traffic::factor, &Period::start>);
static_assert(kAre<Amounts, &Period::durations>);
static_assert(kAre<std::vector<Period>, &Profile::periods>);
static_assert(kAre<std::vector<Traffic>, &Problem::traffic, &ReadOptions::traffic>);
static_assert(kAre<Maybe<double>, &ReadOptions::reload_time, &ReadOptions::wage>);
static_assert(kAre<double, &Step::lateness, &Timetable::lateness, &Timetable::working_time,
                   &Timetable::overtime>);
static_assert(kAre<std::vector<std::vector<Step>>, &Plan::stated_times>);
[[maybe_unused]] constexpr std::array kDaySteps{Step::Kind::reload, Step::Kind::driving_break};
[[maybe_unused]] constexpr std::array kDayReasons{Reason::Kind::depot, Reason::Kind::ride_time};
[[maybe_unused]] constexpr std::array kDayViolations{Violation::Kind::trip,
                                                     Violation::Kind::ride_time};

static_assert(kAre<Maybe<Past>, &Plan::past> && kAre<std::vector<Collection>, &Plan::collections>);
static_assert(kAre<bool, &VehiclePast::out_of_service>);
static_assert(kAre<double, &Past::now> && kAre<std::vector<VehiclePast>, &Past::vehicles>);
static_assert(
    kAre<int, &VehiclePast::vehicle, &Collection::vehicle, &Collection::position, &Step::from>);
static_assert(kAre<std::vector<int>, &Collection::collects, &Step::collects>);
static_assert(kAre<std::vector<Step>, &VehiclePast::steps> && kAre<Step::State, &Step::state>);
[[maybe_unused]] constexpr std::array kLaterSteps{Step::Kind::collect, Step::Kind::visit};
[[maybe_unused]] constexpr std::array kStates{Step::State::planned, Step::State::under_way,
                                              Step::State::past};

void call_every_function(const Path& path) {
  Problem problem = read(path);
  problem = read(path, ReadOptions{});
  use_osrm(problem, std::string());
  use_osrm(problem, std::string(), RoadOptions{});
  Plan plan = read_plan(problem, path);
  plan = solve(problem);
  plan = solve(problem, Options{});
  [[maybe_unused]] const Verdict verdict = check(problem, plan);
  [[maybe_unused]] const std::vector<Timetable> times = timetables(problem, plan);
  [[maybe_unused]] const std::vector<Clusters> clusters{cluster(problem),
                                                        cluster(problem, Options{})};
  write(problem, plan, path);
}

}  // namespace parcelate::surface
