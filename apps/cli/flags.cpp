// The only file that includes CLI11, which is slow to compile.
#include "cli/flags.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "parcelate/error.hpp"

namespace parcelate::cli {

Flags Flags::subcommand(const std::string& name, const std::string& help,
                        std::function<void()> chosen) {
  return {*app_.add_subcommand(name, help)
               ->callback(std::move(chosen))
               ->group(help.empty() ? "" : "Subcommands"),
          group_};
}

void Flags::add(const std::string& flag, const std::string& placeholder, const std::string& help,
                const std::string& allowed, const std::function<bool(const std::string&)>& take,
                Repeat repeat) {
  const auto take_or_throw = [=, given = given_](const CLI::results_t& values) {
    for (const std::string& value : values) {
      if (given != nullptr) given->push_back(fmt::format("{}={}", flag, value));
      if (take(value)) continue;
      throw InputError(fmt::format("{} must be {}, not {}", flag, allowed, in_quotes(value)));
    }
    return true;
  };
  app_.add_option(flag, CLI::callback_t(take_or_throw), help)
      ->type_name(placeholder)
      ->multi_option_policy(repeat == Repeat::adds ? CLI::MultiOptionPolicy::TakeAll
                                                   : CLI::MultiOptionPolicy::TakeLast)
      ->required(!flag.starts_with('-'))
      ->group(group_);
}

void Flags::path(const std::string& flag, const std::string& placeholder, const std::string& help,
                 const std::function<void(const std::string&)>& store, Repeat repeat) {
  const auto take = [store](const std::string& text) {
    store(text);
    return !text.empty();
  };
  add(flag, placeholder, help, "a file name or -", take, repeat);
}

void Flags::toggle(const std::string& flag, bool& target, bool value, const std::string& help) {
  const auto set = [&target, value] { target = value; };
  app_.add_flag_callback(flag, set, help)->group(group_);
}

void Flags::optional_argument(const std::string& name, std::string& target,
                              const std::string& help) {
  app_.add_option(name, target, help)->type_name("");
}

void Flags::version(const std::string& flag, const std::string& text) {
  app_.set_version_flag(flag, text);
}

bool parse_command(const std::vector<std::string>& arguments, Command& command) {
  CLI::App app("Plans vehicle routes, from ten stops to a million.", "parcelate");
  app.set_version_flag("--version", "parcelate " PARCELATE_VERSION);
  app.footer(
      "Defaults are in brackets. Exit status: 0 done, 1 internal error, 2 bad input or flags,\n"
      "3 the roads or the geocoder failed, 4 a required stop is unserved or the plan breaks a "
      "rule.");
  app.require_subcommand(0, 1);
  add_subcommands(Flags(app, "Options"), command);
  try {
    const std::vector<std::string> whole = with_usual_strength(arguments);
    app.parse(std::vector(whole.rbegin(), whole.rend()));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return false;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see --help", error.what()));
  }
  if (command.run == nullptr) {
    throw InputError(
        "expected solve, check, cluster, report, compare, fleet-size, geocode, serve or vroom; see "
        "--help");
  }
  return true;
}

}  // namespace parcelate::cli
