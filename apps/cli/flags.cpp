// The only file that includes CLI11, which is slow to compile.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "cli/command.hpp"
#include "io/rounding_names.hpp"
#include "io/words.hpp"
#include "model/range.hpp"
#include "parcelate/error.hpp"

namespace parcelate::cli {
namespace {

template <class Value, std::size_t Count>
using Names = std::array<std::pair<std::string_view, Value>, Count>;

constexpr Names<Preset, 2> kPresets{{{"default", Preset::standard}, {"paper", Preset::paper}}};
constexpr Names<Metric, 2> kMetrics{{{"std", Metric::std_distance}, {"travel", Metric::travel}}};
constexpr Names<Clustering, 3> kClusterings{{{"kmedoids", Clustering::kmedoids},
                                             {"fuzzy", Clustering::fuzzy},
                                             {"agglomerative", Clustering::agglomerative}}};
constexpr Names<Linkage, 3> kLinkages{
    {{"single", Linkage::single}, {"complete", Linkage::complete}, {"average", Linkage::average}}};
constexpr Names<Descent, 2> kDescents{{{"first", Descent::first}, {"steepest", Descent::steepest}}};

template <class Number>
void assign(Number& target, double value) {
  target = static_cast<Number>(value);
}

template <class Number>
void assign(std::optional<Number>& target, double value) {
  target = static_cast<Number>(value);
}

/// Adds flags to one group of a subcommand's help. Every wrong value gets the same form of error.
class Flags {
 public:
  Flags(CLI::App& app, std::string group) : app_(app), group_(std::move(group)) {}

  /// `take` stores a value, or returns false if it is not what `allowed` describes.
  CLI::Option* add(const std::string& flag, const std::string& placeholder, const std::string& help,
                   const std::string& allowed,
                   const std::function<bool(const std::string&)>& take) {
    const auto take_or_throw = [=](const CLI::results_t& values) {
      for (const std::string& value : values) {
        if (take(value)) continue;
        throw InputError(fmt::format("{} must be {}, not {}", flag, allowed, in_quotes(value)));
      }
      return true;
    };
    return app_.add_option(flag, CLI::callback_t(take_or_throw), help)
        ->type_name(placeholder)
        ->take_last()
        ->group(group_);
  }

  template <class Target>
  void number(const std::string& flag, const std::string& placeholder, Target& target,
              const Range& range, const std::string& help) {
    add(flag, placeholder, help, range.describe(), [&target, range](const std::string& text) {
      const std::optional<double> value = to_number(text);
      if (!value || !range.contains(*value)) return false;
      assign(target, *value);
      return true;
    });
  }

  template <class Target, class Value, std::size_t Count>
  void choice(const std::string& flag, Target& target, const Names<Value, Count>& names,
              const std::string& help) {
    std::string words;
    for (const auto& entry : names) words.append(words.empty() ? "" : "|").append(entry.first);
    add(flag, words, help, "one of " + words, [&target, &names](const std::string& text) {
      for (const auto& [name, value] : names) {
        if (name != text) continue;
        target = value;
        return true;
      }
      return false;
    });
  }

  CLI::Option* path(const std::string& flag, const std::string& placeholder,
                    const std::string& help, const std::function<void(const std::string&)>& store) {
    return add(flag, placeholder, help, "a file name or -", [store](const std::string& text) {
      store(text);
      return !text.empty();
    });
  }

  void toggle(const std::string& flag, bool& target, bool value, const std::string& help) {
    app_.add_flag_callback(
            flag, [&target, value] { target = value; }, help)
        ->group(group_);
  }

 private:
  CLI::App& app_;
  std::string group_;
};

constexpr const char* kGeneral = "Options";
constexpr const char* kMethod = "Method";

CLI::App& add_subcommand(CLI::App& app, const std::string& name, const std::string& help,
                         Status (*run)(const Command&), Command& command) {
  CLI::App& subcommand = *app.add_subcommand(name, help);
  subcommand.callback([&command, run] { command.run = run; });
  Flags flags(subcommand, kGeneral);
  flags
      .path("INPUT", "", "The problem, in the VRPLIB or Solomon layout; - is stdin",
            [&command](const std::string& path) { command.input = path; })
      ->required();
  flags.choice("--round", command.rounding, kRoundingNames,
               "How each edge is rounded (dimacs with time windows, else nearest)");
  return subcommand;
}

/// The flags that `solve` and `cluster` share.
void add_run_flags(Flags& flags, Command& command, const std::string& output_help) {
  flags
      .path("-o,--output", "FILE", output_help,
            [&command](const std::string& path) { command.outputs.emplace_back(path); })
      ->take_all();
  Options& options = command.options;
  flags.number("--threads", "N", options.threads, allowed::kThreads,
               "Threads to run (the cores that the process may use)");
  flags.add("--seed", "N", "Seed of the random choices (1)",
            fmt::format("a whole number from 0 to {}", std::numeric_limits<std::uint64_t>::max()),
            [&options](const std::string& text) {
              const char* end = text.data() + text.size();
              const auto parsed = std::from_chars(text.data(), end, options.seed);
              return parsed.ec == std::errc() && parsed.ptr == end;
            });
  flags.choice("--preset", options.preset, kPresets,
               "paper runs the three phases once, as published (default)");
  flags.toggle("-q,--quiet", command.quiet, true, "Print nothing to stderr but errors");
}

void add_clustering_flags(Flags& flags, Method& method) {
  flags.choice("--metric", method.cluster_metric, kMetrics,
               "Cluster by place, time and demand, or by travel cost (std)");
  flags.number("--angle-weight", "X", method.angle_weight, allowed::kAngleWeight,
               "Weight of the angle from the depot in the std metric (1)");
  flags.choice("--method", method.clustering, kClusterings, "How clusters are formed (kmedoids)");
  flags.choice("--linkage", method.linkage, kLinkages,
               "Distance between agglomerative clusters (average)");
  flags.number("--fuzziness", "X", method.fuzziness, allowed::kFuzziness,
               "How far fuzzy clusters overlap (2)");
  flags.number("--fuzzy-tolerance", "X", method.fuzzy_tolerance, allowed::kFuzzyTolerance,
               "Fuzzy clustering ends when no membership moves more (0.001)");
  flags.add("--clusters", "Q|solver|fleet",
            "How many: Q, by --cluster-size, or by the smallest fleet (solver)",
            "solver, fleet or " + allowed::kCount.describe(), [&method](const std::string& text) {
              if (text == "fleet") method.cluster_rule = ClusterRule::fleet;
              if (text == "fleet" || text == "solver") return true;
              const double count = to_number(text).value_or(0);
              if (!allowed::kCount.contains(count)) return false;
              assign(method.clusters, count);
              return true;
            });
  flags.number("--cluster-size", "N", method.cluster_size, allowed::kCount,
               "Most stops in the mean cluster (the preset chooses)");
}

void add_search_flags(Flags& flags, Method& method) {
  flags.number("--routing-share", "X", method.routing_share, allowed::kRoutingShare,
               "Share of the time for routing; the rest improves (0.8)");
  flags.number("--patience", "N", method.patience, allowed::kPatience,
               "Stop routing after N iterations without improvement");
  flags.toggle("--no-improve", method.improve, false, "Skip the search across cluster borders");
  flags.choice("--neighbour-metric", method.neighbour_metric, kMetrics,
               "How a stop's neighbours are chosen when improving (std)");
  flags.number("--near-clusters", "N", method.near_clusters, allowed::kCount,
               "Clusters that each cluster trades stops with (5)");
  flags.number("--near-stops", "N", method.near_stops, allowed::kCount,
               "Neighbours that each stop is tried against (10)");
  flags.number("--membership-limit", "X", method.membership_limit, allowed::kMembershipLimit,
               "A stop moves only if its fuzzy membership is at most X (1)");
  flags.choice("--descent", method.descent, kDescents,
               "Take the first improving move, or the best (steepest)");
}

void add_solve(CLI::App& app, Command& command) {
  CLI::App& solve = add_subcommand(app, "solve", "Plan routes", run_solve, command);
  Flags flags(solve, kGeneral);
  add_run_flags(flags, command, "Write the plan as .sol or .json; - is stdout; may be repeated");
  flags.number("--time-limit", "S", command.options.time_limit, allowed::kTimeLimit,
               "Seconds for the whole run (one per 100 stops, from 1 to 120)");
  flags.number("--iterations", "N", command.options.iterations, allowed::kIterations,
               "Search steps; without a time limit the plan is repeatable");
  flags.path("--trace", "FILE.csv", "Write a row for the first plan and each improvement",
             [&command](const std::string& path) { command.trace = path; });
  Flags method(solve, kMethod);
  add_clustering_flags(method, command.options.method);
  add_search_flags(method, command.options.method);
}

void add_check(CLI::App& app, Command& command) {
  CLI::App& check =
      add_subcommand(app, "check", "Recompute a plan and list what it breaks", run_check, command);
  Flags(check, kGeneral)
      .path("PLAN", "", "The plan, as .sol or JSON; - is stdin",
            [&command](const std::string& path) { command.plan = path; })
      ->required();
}

void add_cluster(CLI::App& app, Command& command) {
  CLI::App& cluster =
      add_subcommand(app, "cluster", "Split the stops into clusters", run_cluster, command);
  Flags flags(cluster, kGeneral);
  add_run_flags(flags, command, "Write each stop's cluster as .csv; - is stdout");
  Flags method(cluster, kMethod);
  add_clustering_flags(method, command.options.method);
}

}  // namespace

std::optional<Command> parse_command(int argc, const char* const* argv) {
  Command command;
  CLI::App app("Plans vehicle routes, from ten stops to millions.", "parcelate");
  app.set_version_flag("--version", "parcelate " PARCELATE_VERSION);
  app.footer(
      "Defaults are in brackets. Exit status: 0 done, 1 internal error, 2 bad input or flags,\n"
      "4 a stop is unserved or the plan breaks a rule.");
  app.require_subcommand(0, 1);
  add_solve(app, command);
  add_check(app, command);
  add_cluster(app, command);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see --help", error.what()));
  }
  if (command.run == nullptr) throw InputError("expected solve, check or cluster; see --help");
  return command;
}

}  // namespace parcelate::cli
